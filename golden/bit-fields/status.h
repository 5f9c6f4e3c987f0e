struct status { unsigned ready : 1; int level : 5; char after; };
