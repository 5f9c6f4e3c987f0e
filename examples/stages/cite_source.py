#!/usr/bin/env python3
"""A pass that ends each function's docstring with the place of its declaration.

It needs protoc and the protobuf package, and nothing of quaffi's but the schema:

    quaffi-ir schema -o quaffi.proto
    protoc --python_out=. quaffi.proto
    PYTHONPATH=. quaffi -cffi -pass 'python3 cite_source.py' shapes.i
"""
import os
import sys

import quaffi_pb2

envelope = quaffi_pb2.Envelope.FromString(sys.stdin.buffer.read())
module = envelope.module
for outer in module.declarations:
    for decl in [outer, *outer.record.members]:
        if decl.status == quaffi_pb2.STATUS_BOUND and decl.HasField("function") and decl.HasField("location"):
            header = os.path.basename(module.files[decl.location.file].path)
            decl.doc = f"{decl.doc}\n\nDeclared at {header}:{decl.location.line}.".lstrip()
module.stages.append("cite_source")
sys.stdout.buffer.write(envelope.SerializeToString())
