#!/bin/sh
# A pass in jq that leaves out what a header marks as private: a name that starts with an underscore, or a
# documentation comment with @internal or \internal in it.
#
#   quaffi -cffi -pass ./hide-private.sh shapes.i
quaffi-ir to-json | jq '
  def is_private: (.sourceName // "" | startswith("_")) or (.doc // "" | test("[@\\\\]internal\\b"));
  # JSON leaves out a field that has its default value, so a bound declaration has no status.
  (.module.declarations[]? | select(.status == null and is_private)).status = "STATUS_IGNORED"
  | .module.stages += ["hide-private"]
' | quaffi-ir from-json
