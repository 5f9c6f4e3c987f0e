/* What the bundled containers share. The real headers are not read: these declarations say what %template binds. */
%define %_quaffi_container(NAME)
  typedef size_t size_type;
  NAME();
  NAME(const NAME &other);
  size_type size() const;
  bool empty() const;
  void clear();
  void swap(NAME &other);
%enddef

%define %_quaffi_sequence(NAME)
  %_quaffi_container(NAME)
  typedef T value_type;
  typedef T &reference;
  typedef const T &const_reference;
  void push_back(const T &value);
  %extend {
    void pop_back() {
      if ($self->empty()) throw std::out_of_range("the container is empty");
      $self->pop_back();
    }
    T get(size_t index) {
      if (index >= $self->size()) throw std::out_of_range("the index is out of range");
      return *std::next($self->begin(), index);
    }
    void set(size_t index, const T &value) {
      if (index >= $self->size()) throw std::out_of_range("the index is out of range");
      auto &&place = *std::next($self->begin(), index);
      quaffi::assign(place, value);
    }
  }
%enddef

%define %_quaffi_set(NAME)
  %_quaffi_container(NAME)
  typedef T key_type;
  typedef T value_type;
  size_type count(const T &key) const;
  size_type erase(const T &key);
  %extend {
    void insert(const T &key) { $self->insert(key); }
    bool contains(const T &key) const { return $self->count(key) > 0; }
  }
%enddef

%define %_quaffi_map(NAME)
  %_quaffi_container(NAME)
  typedef K key_type;
  typedef T mapped_type;
  size_type count(const K &key) const;
  size_type erase(const K &key);
  %extend {
    T get(const K &key) {
      auto found = $self->find(key);
      if (found == $self->end()) throw std::out_of_range("the key is not in the map");
      return found->second;
    }
    void set(const K &key, const T &value) {
      $self->erase(key);
      $self->emplace(key, value);
    }
    bool contains(const K &key) const { return $self->count(key) > 0; }
  }
%enddef
