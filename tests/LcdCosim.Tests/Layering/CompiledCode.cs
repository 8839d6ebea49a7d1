using System.Reflection;
using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;
using CustomAttributeProvider = Mono.Cecil.ICustomAttributeProvider;

namespace LcdCosim.Tests.Layering;

/// <summary>A type that is not nested, or with an empty name, a whole namespace.</summary>
internal sealed record TypeName(string Namespace, string Name)
{
    public override string ToString() => $"{Namespace}.{Name}".Trim('.');
}

internal sealed record Use(TypeName User, TypeName Used)
{
    public override string ToString() => $"{User} uses {Used}";
}

/// <summary>
/// Finds what each type of an assembly refers to. A nested type counts as the type around it, and so do the types that the compiler makes
/// for lambdas, iterators and async methods.
/// </summary>
internal sealed class CompiledCode
{
    private readonly HashSet<TypeName> used = [];

    public static List<Use> UsesIn(Assembly assembly)
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(AppContext.BaseDirectory);
        resolver.AddSearchDirectory(RuntimeEnvironment.GetRuntimeDirectory());
        var options = new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true };
        using var module = ModuleDefinition.ReadModule(assembly.Location, options);

        var uses = new List<Use>();
        foreach (var type in module.Types)
        {
            var code = new CompiledCode();
            code.ReadType(type);
            uses.AddRange(code.used.Select(name => new Use(new TypeName(type.Namespace, type.Name), name)));
        }

        return uses;
    }

    private void ReadType(TypeDefinition type)
    {
        Add(type.BaseType);
        ReadAttributes(type);
        ReadConstraints(type);
        foreach (var implemented in type.Interfaces)
        {
            Add(implemented.InterfaceType);
        }

        foreach (var field in type.Fields)
        {
            Add(field.FieldType);
            ReadAttributes(field);
        }

        // The type of a property or an event is in the signatures of its methods.
        foreach (var member in type.Properties.Concat<CustomAttributeProvider>(type.Events))
        {
            ReadAttributes(member);
        }

        foreach (var method in type.Methods)
        {
            ReadMethod(method);
        }

        foreach (var nested in type.NestedTypes)
        {
            ReadType(nested);
        }
    }

    private void ReadMethod(MethodDefinition method)
    {
        AddSignature(method);
        ReadAttributes(method);
        ReadAttributes(method.MethodReturnType);
        ReadConstraints(method);
        foreach (var parameter in method.Parameters)
        {
            ReadAttributes(parameter);
        }

        if (method.HasBody)
        {
            ReadBody(method.Body);
            ReadUsings(method.DebugInformation.Scope?.Import);
        }
    }

    private void ReadBody(Mono.Cecil.Cil.MethodBody body)
    {
        AddAll(body.Variables.Select(variable => variable.VariableType));
        AddAll(body.ExceptionHandlers.Select(handler => handler.CatchType));
        foreach (var instruction in body.Instructions)
        {
            switch (instruction.Operand)
            {
                case TypeReference type:
                    Add(type);
                    break;
                case FieldReference field:
                    AddAll([field.DeclaringType, field.FieldType]);
                    break;
                case MethodReference method:
                    AddSignature(method);
                    break;
            }
        }
    }

    /// <summary>The compiler copies a constant to where it is used. Only the file's using directives, in the symbols, show it.</summary>
    private void ReadUsings(ImportDebugInformation innermost)
    {
        for (var scope = innermost; scope is not null; scope = scope.Parent)
        {
            foreach (var target in scope.Targets)
            {
                Add(target.Type);
                if (target.Namespace is { } name)
                {
                    used.Add(new TypeName(name, ""));
                }
            }
        }
    }

    private void ReadConstraints(IGenericParameterProvider owner)
    {
        foreach (var parameter in owner.GenericParameters)
        {
            ReadAttributes(parameter);
            AddAll(parameter.Constraints.Select(constraint => constraint.ConstraintType));
        }
    }

    private void ReadAttributes(CustomAttributeProvider owner)
    {
        foreach (var attribute in owner.CustomAttributes)
        {
            Add(attribute.AttributeType);
            var named = attribute.Fields.Concat(attribute.Properties).Select(member => member.Argument);
            foreach (var argument in attribute.ConstructorArguments.Concat(named))
            {
                ReadArgument(argument);
            }
        }
    }

    private void ReadArgument(CustomAttributeArgument argument)
    {
        Add(argument.Type);
        switch (argument.Value)
        {
            case TypeReference type:
                Add(type);
                break;
            case CustomAttributeArgument boxed:
                ReadArgument(boxed);
                break;
            case CustomAttributeArgument[] items:
                Array.ForEach(items, ReadArgument);
                break;
        }
    }

    private void AddSignature(MethodReference method)
    {
        AddAll([method.DeclaringType, method.ReturnType]);
        AddAll(method.Parameters.Select(parameter => parameter.ParameterType));
        if (method is GenericInstanceMethod generic)
        {
            AddAll(generic.GenericArguments);
        }
    }

    private void AddAll(IEnumerable<TypeReference> types)
    {
        foreach (var type in types)
        {
            Add(type);
        }
    }

    private void Add(TypeReference type)
    {
        switch (type)
        {
            case null or GenericParameter:
                break;
            case GenericInstanceType generic:
                Add(generic.ElementType);
                AddAll(generic.GenericArguments);
                break;
            case TypeSpecification arrayOrReference:
                Add(arrayOrReference.ElementType);
                break;
            case { IsNested: true }:
                Add(type.DeclaringType);
                break;
            default:
                used.Add(new TypeName(type.Namespace, type.Name));
                break;
        }
    }
}
