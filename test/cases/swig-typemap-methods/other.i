%fragment("unused");
