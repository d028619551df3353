package strclean.solver;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import strclean.cfg.Cfg;
import strclean.domain.Abstraction;
import strclean.domain.Constants;
import strclean.domain.Domain;
import strclean.domain.Integers;
import strclean.domain.Intervals;
import strclean.domain.Parity;
import strclean.domain.ProductDomain;
import strclean.domain.Signs;
import strclean.domain.ValueDomain;
import strclean.domain.polyhedra.Effort;
import strclean.domain.polyhedra.Family;
import strclean.domain.relational.CaseDomain;
import strclean.domain.relational.Congruences;
import strclean.domain.relational.LinearDomain;
import strclean.source.InputException;

/** Every domain that can be chosen by name. */
public final class Domains {
  /** Makes a domain for one graph. */
  public interface Factory {
    Domain<?> create(Cfg cfg, Integers integers);
  }

  /** Makes a domain whose steps are not all cheap, so that it counts its work. */
  interface Metered extends Factory {
    Domain<?> create(Cfg cfg, Integers integers, Effort effort);

    @Override
    default Domain<?> create(Cfg cfg, Integers integers) {
      return create(cfg, integers, Effort.unlimited());
    }
  }

  private static final List<Map.Entry<String, Factory>> ALL =
      List.of(
          Map.entry("sign", of(new Signs())),
          Map.entry("parity", of(new Parity())),
          Map.entry("constants", of(new Constants())),
          Map.entry("interval", of(Intervals.SINGLE)),
          Map.entry("ranges", of(Intervals.FEW)),
          Map.entry("congruence", of(new Congruences())),
          Map.entry(
              "octagon",
              relational((cfg, effort) -> new LinearDomain(cfg, Family.OCTAGONAL, effort))),
          Map.entry(
              "linear", relational((cfg, effort) -> new LinearDomain(cfg, Family.LINEAR, effort))),
          Map.entry("flags", relational(CaseDomain::byFlags)),
          Map.entry("paths", relational(CaseDomain::byPaths)));

  private Domains() {}

  public static List<String> names() {
    return ALL.stream().map(Map.Entry::getKey).toList();
  }

  /** One domain, or the product of several whose names have commas between them. */
  public static Factory named(String name) {
    return parts(name).stream().map(Domains::single).reduce(Domains::product).orElseThrow();
  }

  public static List<String> parts(String name) {
    return List.of(name.split(",", -1));
  }

  static Domain<?> create(Factory factory, Cfg cfg, Integers integers, Effort effort) {
    return factory instanceof Metered metered
        ? metered.create(cfg, integers, effort)
        : factory.create(cfg, integers);
  }

  private static Metered product(Factory first, Factory second) {
    return (cfg, integers, effort) ->
        ProductDomain.of(
            create(first, cfg, integers, effort), create(second, cfg, integers, effort), integers);
  }

  private static Factory single(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw new InputException(
          "there is no domain named " + name + "; choose from " + String.join(", ", names()));
    }
    return ALL.get(index).getValue();
  }

  private static Metered relational(BiFunction<Cfg, Effort, Domain<?>> create) {
    return (cfg, integers, effort) -> {
      if (integers != Integers.MACHINE) {
        throw new InputException("the relational domains work on machine integers only");
      }
      return create.apply(cfg, effort);
    };
  }

  private static Factory of(Abstraction<?> abstraction) {
    return (cfg, integers) -> new ValueDomain<>(abstraction, integers);
  }
}
