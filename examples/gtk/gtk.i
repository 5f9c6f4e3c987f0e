%module gtk

%boolean gboolean;
%kept(GCallback) "g_signal_connect*";

%include <gtk/gtk.h>
