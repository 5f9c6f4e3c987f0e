(is (m:loud "go") "go!")
(is (m:boxes) "box")
