typedef unsigned short port;
typedef struct session *handle;
handle open_session(port number);
