package io.driftbound.cli.internal;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Everything outside the internal packages that a program can depend on, one fact a line. */
final class PublicApi {
  static final String MUST_IMPLEMENT = " | must implement ";

  private PublicApi() {}

  static Set<String> facts() {
    Set<String> facts = new TreeSet<>();
    for (JavaClass found : Product.CLASSES) {
      if (!found.getPackageName().contains(".internal") && isVisible(found.reflect())) {
        facts.addAll(of(found.reflect(), Product.module(found)));
      }
    }
    return facts;
  }

  static List<String> of(Class<?> type, String module) {
    List<String> facts =
        new ArrayList<>(
            List.of(
                "is in driftbound-" + module,
                type.isInterface() ? "is an interface" : "is a class"));
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    if (open) {
      facts.add("can be extended");
    }
    if (!Modifier.isAbstract(type.getModifiers())) {
      facts.add("is concrete");
    }
    if (type.isRecord()) {
      facts.add(
          "has components "
              + Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList());
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(parent -> facts.add("extends " + parent.getTypeName()));
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      describe(constructor, "new" + parameters(constructor.getGenericParameterTypes()), facts);
    }
    for (Field field : type.getDeclaredFields()) {
      describe(field, field.getGenericType().getTypeName() + " " + field.getName(), facts);
    }
    Stream.of(type.getDeclaredMethods())
        .filter(method -> !Set.of("equals", "hashCode", "toString").contains(method.getName()))
        .forEach(method -> describe(method, signature(method), facts));
    if (open) {
      Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(method -> facts.add("must implement " + signature(method)));
    }
    return facts.stream()
        .map(
            fact ->
                (type.getName() + " | " + fact)
                    .replace("io.driftbound.", "")
                    .replaceAll("java\\.(lang|util)\\.", ""))
        .toList();
  }

  private static void describe(Member member, String signature, List<String> facts) {
    int modifiers =
        member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
    // What only an internal type can call is outside the promise, as that type is.
    if (isExposed(modifiers)
        && !member.isSynthetic()
        && !signature.matches(".*\\(.*\\.internal\\..*")) {
      facts.add(Modifier.toString(modifiers) + " " + signature);
    }
  }

  private static String signature(Method method) {
    return method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method.getGenericParameterTypes())
        + (method.getExceptionTypes().length == 0
            ? ""
            : " throws " + parameters(method.getExceptionTypes()));
  }

  private static String parameters(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }

  private static boolean isVisible(Class<?> type) {
    return isExposed(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isExposed(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
