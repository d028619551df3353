package strclean.instrument;

import java.util.List;
import java.util.SortedMap;
import strclean.check.CheckSite;

/**
 * The contents of the folder {@code instrumented}.
 *
 * @param files by name, the runtime's included
 * @param sources the name of the C file made from each translation unit, in their order
 * @param checks by rising id, from 1
 * @param notices one line for each function that was left as typed
 */
public record InstrumentedProgram(
    SortedMap<String, byte[]> files,
    List<String> sources,
    List<CheckSite> checks,
    List<String> notices) {}
