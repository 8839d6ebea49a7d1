using LcdCosim.Chips.Checking;

namespace LcdCosim.Tests.Layering;

/// <summary>The order of the folders is held only as far as references are seen, so each way to name a type is tried here.</summary>
public class CompiledCodeTests
{
    private static readonly List<TypeName> Seen =
    [
        .. CompiledCode.UsesIn(typeof(Specimen<>).Assembly).Where(use => use.User.Name == typeof(Specimen<>).Name).Select(use => use.Used),
    ];

    [Theory]
    [InlineData(typeof(EventArgs), "a base type")]
    [InlineData(typeof(ICloneable), "an interface")]
    [InlineData(typeof(IFormattable), "a constraint")]
    [InlineData(typeof(Uri), "an array in a generic argument of a field")]
    [InlineData(typeof(Version), "a parameter")]
    [InlineData(typeof(Random), "a result")]
    [InlineData(typeof(MarkedAttribute), "an attribute")]
    [InlineData(typeof(TimeZoneInfo), "an argument of an attribute")]
    [InlineData(typeof(DateOnly), "a generic argument of a call")]
    [InlineData(typeof(TimeoutException), "a catch")]
    [InlineData(typeof(BitConverter), "a static field")]
    [InlineData(typeof(Environment), "a lambda")]
    [InlineData(typeof(GC), "an iterator")]
    [InlineData(typeof(Half), "a nested type")]
    public void A_type_is_seen_wherever_it_is_named(Type type, string where) =>
        Assert.True(Seen.Contains(new TypeName(type.Namespace, type.Name)), $"{type.Name} is not seen in {where}.");

    [Fact]
    public void A_constant_is_seen_by_its_namespace() => Assert.Contains(new TypeName("LcdCosim.Chips.Checking", ""), Seen);

    [Fact]
    public void What_only_another_type_names_is_not_seen() => Assert.DoesNotContain(new TypeName("Xunit", nameof(Assert)), Seen);
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class MarkedAttribute(params object[] values) : Attribute
{
    public object[] Values => values;
}

/// <summary>Names each type of <see cref="CompiledCodeTests"/> in one way only.</summary>
internal abstract class Specimen<T> : EventArgs, ICloneable
    where T : IFormattable
{
    public readonly List<Uri[]> Field = [];

    [Marked(typeof(TimeZoneInfo))]
    public static string Constant => CheckSetup.FirstChip;

    public static Func<int> Lambda => () => Environment.ProcessId;

    public static IEnumerable<long> Iterator()
    {
        yield return GC.GetTotalMemory(forceFullCollection: false);
    }

    public abstract Random Signature(ref Version version);

    public object Clone()
    {
        try
        {
            return Array.Empty<DateOnly>();
        }
        catch (TimeoutException)
        {
            return BitConverter.IsLittleEndian;
        }
    }

    internal sealed record Nested(Half Value);
}
