// The binding against saunter.h. Names are compared here; layouts and signatures are left to the C++ compiler.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Saunter;

static class HeaderTests
{
    const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    static readonly Type[] Types = typeof(Model).Assembly.GetTypes();
    static readonly Type Native = Types.Single(type => type.Name == "Native");
    static readonly MethodInfo[] Functions = Native.GetMethods(BindingFlags.Public | BindingFlags.Static);
    static readonly Dictionary<string, string> Renamed = new Dictionary<string, string>
    {
        ["transform"] = "JointTransform",
        ["settings"] = "CharacterSettings",
        ["state"] = "CharacterState",
        ["event"] = "CharacterEvent",
        ["body"] = "HostBody",
        ["matrix"] = "SkinningMatrix",
    };

    // How a value is passed: two types with the same Shape are the same to the ABI.
    const string Preamble = @"
#include <cstddef>
#include <type_traits>
#include ""saunter.h""
template <char kind, size_t size, size_t size_pointed_to = 0> struct Shape {};
template <class T> constexpr size_t size_if_known(decltype(sizeof(T))) { return sizeof(T); }
template <class T> constexpr size_t size_if_known(...) { return 0; }
template <class T> auto shape() {
    using Pointee = std::remove_pointer_t<T>;
    if constexpr (std::is_void_v<T>) return Shape<'v', 0>{};
    else if constexpr (std::is_floating_point_v<T>) return Shape<'f', sizeof(T)>{};
    else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) return Shape<'i', sizeof(T)>{};
    else if constexpr (!std::is_pointer_v<T>) return Shape<'s', sizeof(T)>{};
    else if constexpr (std::is_void_v<Pointee> || std::is_function_v<Pointee>) return Shape<'p', sizeof(T)>{};
    else return Shape<'p', sizeof(T), size_if_known<Pointee>(0)>{};
}
template <class A, class B> constexpr bool same = std::is_same_v<A, B>;
template <size_t size, size_t a, size_t b>
constexpr bool same<Shape<'p', size, a>, Shape<'p', size, b>> = a == b || a == 0 || b == 0;
template <class T, class S> constexpr bool has_shape = same<decltype(shape<T>()), S>;
template <class... Shapes, class Result, class... Parameters>
constexpr bool has_signature(Result (*)(Parameters...)) {
    return []<class... Types>(Types*...) { return (has_shape<Types, Shapes> && ...); }(
        static_cast<Result*>(nullptr), static_cast<Parameters*>(nullptr)...);
}";

    public static void EveryFunctionIsDeclared()
    {
        var declared = new HashSet<string>(Functions.Select(function => function.Name));
        declared.SymmetricExceptWith(InHeader(@"^SAUNTER_API [^(]*\b(saunter_\w+)\("));
        Test.That(declared.Count == 0, "both sides have " + string.Join(", ", declared));
        Marshal.PrelinkAll(Native);
    }

    public static void EveryConstantHasItsValue()
    {
        var known = new HashSet<string>();
        foreach (Type type in Types.Where(type => type.IsEnum))
        {
            foreach (object member in Enum.GetValues(type))
            {
                known.Add($"{Snake(member.ToString())} = {(int)member}");
                known.Add($"{Snake(type.Name).Split('_')[0]}_{Snake(member.ToString())} = {(int)member}");
            }
        }
        foreach (string constant in InHeader(@"\bSAUNTER_(\w+ = \d+)"))
            Test.That(known.Contains(constant.ToLowerInvariant()), "an enum has " + constant);
    }

    public static void EveryStructAndCallbackIsDeclared()
    {
        var lines = new List<string> { Preamble };
        foreach (string name in InHeader(@"^typedef struct saunter_(\w+) \{")) lines.AddRange(Layout(name));
        // The allocator's two functions are native pointers in the binding too.
        var callbacks = InHeader(@"^typedef [^(\n]*\(\*saunter_(\w+)\)").Except(new[] { "allocate_fn", "release_fn" });
        foreach (string name in callbacks)
            lines.Add(Signature($"saunter_{name}{{}}", TypeFor(name).GetMethod("Invoke")));
        lines.AddRange(Functions.Select(function => Signature(function.Name, function)));
        File.WriteAllLines("declarations.cpp", lines);
    }

    static IEnumerable<string> InHeader(string pattern)
    {
        MatchCollection matches = Regex.Matches(File.ReadAllText("saunter.h"), pattern, RegexOptions.Multiline);
        Test.That(matches.Count > 0, "saunter.h matches " + pattern);
        return matches.Cast<Match>().Select(match => match.Groups[1].Value);
    }

    static string Snake(string name) => Regex.Replace(name, "(?<=.)[A-Z]", "_$0").ToLowerInvariant();

    static Type TypeFor(string name)
    {
        Renamed.TryGetValue(name, out string renamed);
        Type found = Types.SingleOrDefault(type => renamed == null ? Snake(type.Name) == name : type.Name == renamed);
        Test.That(found != null, "the binding has a type for saunter_" + name);
        return found;
    }

    static IEnumerable<string> Layout(string name)
    {
        Type type = TypeFor(name);
        string native = "saunter_" + name;
        FieldInfo[] fields = type.GetFields(Fields);
        yield return $"static_assert(sizeof({native}) == {Marshal.SizeOf(type)});";
        // A structured binding must name every field, so this finds one that hides in the padding.
        string names = string.Join(", ", fields.Select(field => Snake(field.Name)));
        yield return $"void count_fields({native} value) {{ auto [{names}] = value; }}";
        foreach (FieldInfo field in fields)
        {
            string member = Snake(field.Name);
            yield return $"static_assert(offsetof({native}, {member}) == {Marshal.OffsetOf(type, field.Name)});";
            yield return $"static_assert(has_shape<decltype({native}::{member}), {Shape(field.FieldType)}>);";
        }
    }

    static string Signature(string function, MethodInfo method)
    {
        var types = method.GetParameters().Select(parameter => parameter.ParameterType).Prepend(method.ReturnType);
        return $"static_assert(has_signature<{string.Join(", ", types.Select(Shape))}>({function}));";
    }

    static string Shape(Type type)
    {
        if (type == typeof(void)) return "Shape<'v', 0>";
        if (type.HasElementType) return $"Shape<'p', {IntPtr.Size}, {Size(type.GetElementType())}>";
        if (type == typeof(IntPtr) || !type.IsValueType) return $"Shape<'p', {IntPtr.Size}>";
        char kind = type == typeof(float) || type == typeof(double) ? 'f' : type.IsPrimitive || type.IsEnum ? 'i' : 's';
        return $"Shape<'{kind}', {Size(type)}>";
    }

    static int Size(Type type) =>
        !type.IsValueType ? IntPtr.Size : Marshal.SizeOf(type.IsEnum ? Enum.GetUnderlyingType(type) : type);
}
