# 915 MHz on RO4003C, to try `smallest --min-bandwidth 4` on
frequency: 915 MHz
substrate: ro4003c-0.813
