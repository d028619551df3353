package strclean.c;

import java.util.List;

/**
 * One C file, typed. A function that a system header defines counts as only declared.
 *
 * @param file the path as the user gave it
 * @param declarations those outside functions and outside system headers, in order
 */
public record TranslationUnit(
    String file,
    List<Stmt.Declaration> declarations,
    List<FunctionDefinition> functions,
    Target target,
    SourceMap source) {}
