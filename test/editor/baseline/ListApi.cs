using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using UnityEngine;

/// <summary>Prints one line for each thing in an assembly that a game's code or scenes can depend on.</summary>
internal static class ListApi
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static void Main(string[] args)
    {
        foreach (var type in Assembly.LoadFrom(args[0]).GetTypes())
        {
            foreach (var line in (type.IsVisible ? Members(type) : new string[0]).Concat(SceneFields(type)).Distinct())
            {
                Console.WriteLine($"{type.Namespace}.{Name(type)}: {line}");
            }
        }
    }

    private static IEnumerable<string> Members(Type type)
    {
        yield return type.IsEnum ? "enum" : type.IsInterface ? "interface" : type.IsValueType ? "struct" : "class";
        var bases = type.IsEnum ? new Type[0] : type.GetInterfaces().Append(type.BaseType).Where(each => each != null && each.IsVisible && each != typeof(object) && each != typeof(ValueType));
        // Which interfaces a class of the framework has differs from one runtime to the next.
        foreach (var each in bases.Except(type.BaseType?.Assembly == typeof(object).Assembly ? type.BaseType.GetInterfaces() : new Type[0]))
        {
            yield return "is " + Name(each);
        }
        foreach (var field in type.GetFields(Declared).Where(field => (field.IsPublic || field.IsFamily) && !field.IsSpecialName))
        {
            yield return type.IsEnum ? $"{field.Name} = {field.GetRawConstantValue()}" : $"{(field.IsStatic ? "static " : "")}{Name(field.FieldType)} {field.Name}";
        }
        // Properties, events and operators are among these, as get_, set_, add_ and op_.
        foreach (var method in type.GetMembers(Declared).OfType<MethodBase>().Where(method => method.IsPublic || method.IsFamily))
        {
            var result = method is MethodInfo info ? Name(info.ReturnType) + " " : "";
            var generics = method.IsGenericMethod ? $"<{string.Join(", ", method.GetGenericArguments().Select(Name))}>" : "";
            yield return $"{(method.IsPublic ? "" : "protected ")}{(method.IsStatic ? "static " : "")}{result}{method.Name}{generics}({string.Join(", ", method.GetParameters().Select(Describe))})";
        }
    }

    /// <summary>Scenes and prefabs hold these by name, private or not.</summary>
    private static IEnumerable<string> SceneFields(Type type) =>
        (type.DeclaringType ?? type).IsSubclassOf(typeof(MonoBehaviour)) && !type.Name.StartsWith("<")
            ? type.GetFields(Declared).Where(field => !field.IsStatic && (field.IsPublic || field.IsDefined(typeof(SerializeField)))).Select(field => $"serialized {Name(field.FieldType)} {field.Name}")
            : new string[0];

    private static string Describe(ParameterInfo parameter) =>
        (parameter.IsOut ? "out " : parameter.IsDefined(typeof(ParamArrayAttribute)) ? "params " : "") + Name(parameter.ParameterType) + " " + parameter.Name + (parameter.IsOptional ? " = ?" : "");

    private static string Name(Type type)
    {
        if (type.HasElementType)
        {
            return Name(type.GetElementType()) + (type.IsArray ? "[]" : "&");
        }
        var outer = type.IsNested && !type.IsGenericParameter ? type.DeclaringType.Name.Split('`')[0] + "." : "";
        return outer + type.Name.Split('`')[0] + (type.IsGenericType ? $"<{string.Join(", ", type.GetGenericArguments().Select(Name))}>" : "");
    }
}
