using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>Reads the delay of a part or a net.</summary>
internal static class Delays
{
    private static readonly Key Rise = new("rise", "One time, or min:typ:max.") { IsRequired = true, Example = "3ns" };
    private static readonly Key Fall = new("fall", "One time, or min:typ:max.") { IsRequired = true, Example = "2ns" };
    private static readonly Key Mode = new("mode", "An inertial delay swallows a shorter pulse.", Shape.Choice("inertial", "transport"));
    private static readonly Key[] EdgeKeys = [Rise, Fall, Mode];

    public static NamedShape DelayShape { get; } = new(
        "delay",
        () => Shape.Either(Shape.Value, Shape.Map(EdgeKeys)) with { Meaning = "One time, min:typ:max, or one for each edge." });

    public static Key DelayKey { get; } = new("delay", "", DelayShape);

    /// <summary>Reads <c>9ns</c>, <c>"4ns:9ns:22ns"</c> or <c>{rise: ..., fall: ..., mode: transport}</c>. Null is no delay.</summary>
    public static Delay Read(Field? field)
    {
        if (field is not FieldMap map)
        {
            return new Delay(ReadSpread(field));
        }

        map.Allow("key of a delay", EdgeKeys);
        return new Delay(
            ReadSpread(map.Need(Rise, "A delay")),
            ReadSpread(map.Need(Fall, "A delay")),
            map.Word(Mode) == "transport" ? DelayMode.Transport : DelayMode.Inertial);
    }

    public static Spread<Duration> ReadSpread(Field? field)
    {
        if (field is null)
        {
            return default;
        }

        var spread = field.Spread(figure => figure.Time);
        RunLimits.CheckTime(Instant.Zero + spread.Max, field.Place, "Give a shorter delay.");
        return spread;
    }
}
