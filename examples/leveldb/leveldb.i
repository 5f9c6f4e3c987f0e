%module leveldb

%{
#include <leveldb/db.h>
%}

%include <typemaps.i>

// Keys and values are Lisp strings, or vectors of bytes.
%apply const std::string & { const leveldb::Slice &, leveldb::Slice };

%apply SWIGTYPE *OUTPUT { std::string *value, leveldb::DB **dbptr };
%newobject leveldb::DB::Open;
%newobject leveldb::DB::NewIterator;

%include <leveldb/status.h>
%include <leveldb/options.h>
%include <leveldb/iterator.h>
%include <leveldb/db.h>
