#pragma once
enum level { LOW = -1, HIGH = 4 };
enum side { LEFT, RIGHT };
