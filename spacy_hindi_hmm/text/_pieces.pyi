# Only compiled code uses this module, through its .pxd.
