package strclean.extract.lower;

import strclean.c.Expr;

/**
 * A place that calls through a pointer.
 *
 * @param pointer tells apart those that the model of one call calls through; otherwise empty
 */
record CallSite(Expr.Call call, String pointer) {}
