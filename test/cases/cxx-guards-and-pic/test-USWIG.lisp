(is (c:hidden) 2)
