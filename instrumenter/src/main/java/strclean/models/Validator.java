package strclean.models;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import strclean.c.Struct;
import strclean.c.Type;
import strclean.source.InputException;

/**
 * Refuses a model that the stages could not follow. In the tables, a word lists the sorts of the
 * arguments: {@code p} a pointer, {@code i} an integer, {@code v} any value, {@code P} a pointer
 * parameter, {@code S} that or a member, {@code V} any parameter, {@code F} a format and {@code *}
 * any further values.
 */
final class Validator {
  private enum Sort {
    POINTER,
    INTEGER,
    /** A value that is not followed, or whose type is not known yet. */
    OTHER
  }

  private static final Map<String, String> NEEDS =
      table(
          "valid nonnull object freeable:S",
          "string wide_string:S Si",
          "readable writable room:Si",
          "disjoint:SiSi",
          "prints scans:F FP",
          "holds:v");
  private static final Map<String, String> IN_NEEDS =
      table("min:ii", "printed:F", "upto:Pii", "line:P");
  private static final Map<String, String> ACTIONS =
      table(
          "text wide_text letters wide_letters scramble:pi",
          "fill shuffle:pii",
          "copy:ppi",
          "overwrite:P",
          "store:pv",
          "store_int:pi",
          "release expose:p",
          "keep assume require:v",
          "run_outside stop forget_dates make_own_stream use_standard_stream:",
          "search search_environment change_environment change_locale keep_arguments:",
          "print:F Fpi",
          "call_back:p*",
          "start_arguments:V",
          "copy_arguments:VV");
  private static final Map<String, String> POINTER_FUNCTIONS =
      table(
          "allocate allocate_on_stack lend:i",
          "reallocate:pi",
          "load_pointer:p",
          "null memory slot library_string library_constant library_object handle:",
          "library_date any_library_date:");
  private static final Map<String, String> INTEGER_FUNCTIONS =
      table(
          "min max any unknown_of:ii",
          "maybe anything nonzero in_c_locale passes_buffer has_fork_handlers:",
          "size_of:P",
          "unknown_up_to byte power_of_two:i",
          "load load_int load_long live changeable freeable lasting foreign:p",
          "tag_of:pp",
          "seen_at:pi",
          "call:p*",
          "printed:F",
          "option:Ppi",
          "long_option:PVvpi",
          "scanned:F Fp");

  private final Model model;
  private final @Nullable List<Type> types;
  private final Map<String, Sort> locals = new HashMap<>();
  private final Set<String> lent = new HashSet<>();
  private final Set<Term> objects = new HashSet<>();
  private boolean inNeeds = true;
  private boolean hasFormat;

  private Validator(Model model, @Nullable List<Type> types) {
    this.model = model;
    this.types = types;
  }

  private static Map<String, String> table(String... rows) {
    Map<String, String> table = new HashMap<>();
    for (String row : rows) {
      int colon = row.indexOf(':');
      for (String name : row.substring(0, colon).split(" ", -1)) {
        table.put(name, row.substring(colon + 1));
      }
    }
    return Map.copyOf(table);
  }

  /** The types are those of the arguments; without them, only the model's own text is judged. */
  static void validate(Model model, @Nullable List<Type> types) {
    Validator validator = new Validator(model, types);
    List<String> names = model.parameters();
    if (Set.copyOf(names).size() < names.size()) {
      throw validator.fault("has two parameters of one name");
    } else if (types != null && !model.takes(types.size())) {
      throw validator.fault("has " + names.size() + " parameters, but the C has " + types.size());
    }
    model.needs().forEach(validator::need);
    validator.inNeeds = false;
    model.effects().forEach(validator::effect);
  }

  private void need(Need need) {
    if (need.kind() == Need.Kind.PRINTS || need.kind() == Need.Kind.SCANS) {
      if (hasFormat) {
        throw fault("has two formats");
      }
      hasFormat = true;
    }
    arguments(need.kind().name().toLowerCase(Locale.ROOT), need.arguments(), NEEDS, "need");
    if (need.guard() != null) {
      sort(need.guard());
    } else if (need.kind() == Need.Kind.OBJECT) {
      objects.add(need.arguments().get(0));
    }
  }

  private void effect(Effect effect) {
    if (effect instanceof Effect.Let let) {
      Sort sort = sort(let.value());
      Sort earlier = locals.put(let.name(), sort);
      if (let.value() instanceof Term.Apply apply
          && apply.function().matches("lend|(?:any_)?library_date")) {
        lent.add(let.name());
      }
      if (model.parameters().contains(let.name())) {
        throw fault("assigns to its parameter " + let.name());
      } else if (earlier != null && earlier != sort && types != null) {
        throw fault("uses " + let.name() + " both as a pointer and as an integer");
      }
    } else if (effect instanceof Effect.Store store) {
      sort(store.target());
      sort(store.value());
    } else if (effect instanceof Effect.If branch) {
      sort(branch.test());
      branch.then().forEach(this::effect);
      branch.otherwise().forEach(this::effect);
    } else if (effect instanceof Effect.While loop) {
      sort(loop.test());
      loop.body().forEach(this::effect);
    } else if (effect instanceof Effect.Return exit) {
      sort(exit.value());
    } else if (effect instanceof Effect.Do action) {
      arguments(action.action(), action.arguments(), ACTIONS, "action");
    }
  }

  private void arguments(String name, List<Term> terms, Map<String, String> table, String what) {
    String forms = table.get(name);
    if (forms == null) {
      throw fault("uses " + name + ", which is no " + what);
    }
    String form =
        List.of(forms.split(" ", -1)).stream()
            .filter(each -> each.endsWith("*") ? !terms.isEmpty() : each.length() == terms.size())
            .findFirst()
            .orElseThrow(() -> fault("gives " + name + " the wrong number of arguments"));
    for (int i = 0; i < terms.size(); i++) {
      argument(name, terms.get(i), form.charAt(Math.min(i, form.length() - 1)));
    }
  }

  private void argument(String function, Term term, char wanted) {
    int index = term instanceof Term.Name name ? model.parameters().indexOf(name.name()) : -1;
    int fromEnd = model.parameters().size() - index;
    if ("PSVF".indexOf(wanted) >= 0
        && index < 0
        && !(wanted == 'S' && term instanceof Term.Member)) {
      throw fault("must give " + function + " a parameter, not " + term.text());
    } else if (wanted == 'F' && fromEnd != (model.variadic() ? 1 : 2)) {
      throw fault("must have '...' or a va_list, and nothing else, after " + term.text());
    }
    if ("pPSF".indexOf(wanted) >= 0) {
      expect(term, Sort.POINTER);
    } else if (wanted == 'i') {
      expect(term, Sort.INTEGER);
    } else {
      sort(term);
    }
  }

  private void expect(Term term, Sort wanted) {
    Sort found = sort(term);
    boolean untyped =
        types == null || (term instanceof Term.Member member && lent.contains(member.pointer()));
    if (found != wanted && (found != Sort.OTHER || !untyped)) {
      String noun = wanted == Sort.POINTER ? "a pointer" : "an integer";
      throw fault("uses " + term.text() + " as " + noun + ", which it is not");
    }
  }

  private Sort sort(Term term) {
    if (term instanceof Term.Name name) {
      return named(name.name());
    } else if (term instanceof Term.ShadowOf shadow) {
      expect(new Term.Name(shadow.pointer()), Sort.POINTER);
    } else if (term instanceof Term.Member member) {
      return member(member);
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    } else if (term instanceof Term.Apply apply) {
      boolean pointer = !inNeeds && POINTER_FUNCTIONS.containsKey(apply.function());
      if (inNeeds && apply.function().equals("printed") && !hasFormat) {
        throw fault("uses printed before it needs prints");
      }
      arguments(
          apply.function(),
          apply.arguments(),
          inNeeds ? IN_NEEDS : pointer ? POINTER_FUNCTIONS : INTEGER_FUNCTIONS,
          inNeeds ? "function for a need" : "function");
      return pointer ? Sort.POINTER : Sort.INTEGER;
    }
    return Sort.INTEGER;
  }

  private Sort named(String name) {
    int index = model.parameters().indexOf(name);
    if (index >= 0) {
      return types == null ? Sort.OTHER : sortOf(types.get(index), name);
    } else if (inNeeds && name.equals("LARGEST")) {
      throw fault("uses LARGEST in a need");
    }
    return locals.getOrDefault(name, Sort.INTEGER);
  }

  private Sort member(Term.Member term) {
    int index = model.parameters().indexOf(term.pointer());
    if (index < 0 && lent.contains(term.pointer())) {
      return Sort.OTHER;
    } else if (index < 0) {
      throw fault("uses " + term.text() + ", but " + term.pointer() + " is no parameter");
    } else if (inNeeds && !objects.contains(new Term.Name(term.pointer()))) {
      throw fault("uses " + term.text() + " before it needs object(" + term.pointer() + ")");
    } else if (types == null) {
      return Sort.OTHER;
    }
    Struct.Member member =
        term.in(types.get(index))
            .filter(found -> found.bitWidth() == 0)
            .filter(
                found -> found.type() instanceof Type.Int || found.type() instanceof Type.Pointer)
            .orElseThrow(() -> fault("uses " + term.text() + ", which is no integer or pointer"));
    return sortOf(member.type(), term.text());
  }

  private Sort sortOf(Type type, String shown) {
    Sort sort =
        type instanceof Type.Int
            ? Sort.INTEGER
            : type instanceof Type.Pointer ? Sort.POINTER : Sort.OTHER;
    boolean code = type instanceof Type.Pointer to && to.target() instanceof Type.Signature;
    if (inNeeds && (sort == Sort.OTHER || code)) {
      throw fault("needs something of " + shown + ", which is no integer or pointer to data");
    }
    return sort;
  }

  private Sort binary(Term.Binary binary) {
    String operator = binary.operator();
    Sort left = sort(binary.left());
    if (operator.equals("&&") || operator.equals("||")) {
      sort(binary.right());
      return Sort.INTEGER;
    }
    expect(binary.right(), Sort.INTEGER);
    boolean moves = operator.equals("+") && !inNeeds;
    boolean testsNull = operator.matches("[=!]=") && binary.right().equals(Term.Literal.ZERO);
    if (left == Sort.POINTER && !moves && !testsNull) {
      throw fault("uses " + binary.left().text() + " as an integer, which it is not");
    }
    boolean positive =
        binary.right() instanceof Term.Literal number
            ? number.value() > 0
            : binary.right().equals(new Term.Name("WCHAR"));
    if (operator.equals("/") && !positive) {
      throw fault("divides by " + binary.right().text() + ", which is no positive constant");
    }
    return moves ? left : Sort.INTEGER;
  }

  private InputException fault(String what) {
    return new InputException(model.position(), "the model of " + model.name() + " " + what);
  }
}
