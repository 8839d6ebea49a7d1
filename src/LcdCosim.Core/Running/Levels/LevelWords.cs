using LcdCosim.Board;
using LcdCosim.Board.Power;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Running.Levels;

/// <summary>Puts a wrong logic level into words, with the change that would mend it.</summary>
/// <param name="levels">The levels that had the fault, from one cause and at one part.</param>
/// <param name="fault">The fault of the first.</param>
internal sealed class LevelWords(IReadOnlyList<PinLevel> levels, LevelFault fault)
{
    private const int MaxNames = 6;

    private readonly PinLevel level = levels[0];

    private IEnumerable<string> Pulls => levels.SelectMany(each => each.Group.Pulls).Select(pull => pull.Name);

    private IEnumerable<string> Resistors => levels.SelectMany(each => each.Group.Resistors).Select(resistor => resistor.Name);

    private Receiver Receiver => level.Receiver;

    private string Part => Receiver.Socket.Name;

    private string Rail => Receiver.Rail.Name;

    private Contact Cause => level.Cause;

    private bool IsDivided => level.Contributions.Count(each => each.Weight > 0.001) > 1;

    private string Shifter => $"a level shifter with its outputs on {Rail}, such as {{type: level-shifter, pins: {{VCCY: {Rail}, ...}}}}";

    private string HowToStartLow => Cause.Source.Owner.Type.Keys.Contains(PowerKeys.Start)
        ? $" The key '{PowerKeys.Start.Name}' gives a host's first levels."
        : "";

    /// <summary>Such as "a, b and c". A long list is cut short.</summary>
    public static string List(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        if (all.Count > MaxNames)
        {
            all = [.. all[..(MaxNames - 1)], $"{all.Count - MaxNames + 1} more"];
        }

        return all.Count > 1 ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : all[0];
    }

    public string Message()
    {
        var inputs = $"{List(levels.Select(each => each.Pin).Order(StringComparer.Ordinal))} of {Part}";
        var to = fault.Volts is { } volts ? $"to {Volts(volts)}" : "high";
        var subject = Cause.Source switch
        {
            { IsTie: true } => $"The tie to {Cause.Source.Rail?.Name} holds {inputs} at {Volts(fault.Volts ?? 0)}",
            { IsPull: true } => $"{Cause.Name} pulls {inputs} {to}",
            _ => $"{Cause.Name} drives {inputs} {to}",
        };

        var others = Resistors.Concat(Pulls);
        var through = IsDivided ? $", with {List(others.Except([Cause.Name]))}" : "";
        var tolerance = fault.IsAtTolerance ? " That is with the supplies at the ends of their tolerances." : "";
        return $"{subject}{through}{Breach()}.{tolerance}";
    }

    public string Remedy()
    {
        var otherwise = Receiver.HasGuessedLimits ? $" If {Part} is made for that level, give it '{PowerKeys.Inputs.Name}'." : "";
        return Change() + otherwise;
    }

    private string Change()
    {
        if (Cause.Source.IsTie)
        {
            return $"Tie that pin of {Part} to {(fault.Kind == LevelFaultKind.UnderMin ? "VSS" : Rail)}.";
        }

        if (fault.Kind == LevelFaultKind.HighWhileOff)
        {
            return WhileOff();
        }

        if (fault.Stepped is { } stepped)
        {
            return $"Keep {stepped.Rail.Name} at {Volts(stepped.Rail.Volts)}: it is at {Volts(stepped.Volts)} then.";
        }

        if (IsDivided && CanOtherValuesHelp())
        {
            return ForResistors();
        }

        if (Cause.Source.IsPull)
        {
            return $"Pull that net up to {Rail} with {Cause.Name}. If another part needs the other level, use a two-way level shifter.";
        }

        if (Cause.Source.Owner.Type.SupplyPin is { } pin && Cause.Source.Owner.Type.Stage == Stage.Board)
        {
            return $"Wire {pin} of {Cause.Name} to {Rail}, the supply of {Part}.";
        }

        var divider = fault.Kind == LevelFaultKind.OverMax ? " A divider will do for a slow signal that goes one way." : "";
        return $"Run {Cause.Name} and {Part} from the same rail, or put between them {Shifter}.{divider}";
    }

    private bool CanOtherValuesHelp()
    {
        // Pull-ups to two rails make a divider too, but the cure for that is one rail.
        if (level.Holder is null)
        {
            return level.Group.Pulls.Any(pull => pull.Source.IsPullDown);
        }

        return level.Group.Resistors.Count > 0 || fault.Kind == LevelFaultKind.OverVil;
    }

    private string Breach()
    {
        string Limit(string name, InputLimit? limit) =>
            $"its {(limit?.IsAssumed == true ? "assumed " : "")}{name} of {Volts(limit?.VoltsAt(fault.Vdd) ?? 0)} "
            + $"at a supply of {Volts(fault.Vdd)}";

        return fault.Kind switch
        {
            LevelFaultKind.HighWhileOff => $" while its supply {Rail} is off. That is above the absolute maximum of an input",
            LevelFaultKind.OverMax => $", which is above {Limit("absolute maximum", Receiver.Limits.Max)}",
            LevelFaultKind.UnderMin => $", which is below its absolute minimum of {Volts(LevelFault.MinVolts)}",
            LevelFaultKind.UnderVih => $", which is under {Limit("VIH", Receiver.Limits.High)}",
            _ => $", which is above {Limit("VIL", Receiver.Limits.Low)}",
        };
    }

    private string WhileOff()
    {
        if (Cause.Source.Rail is null)
        {
            return $"If {Cause.Name} goes on and off with {Part}, give it '{PowerKeys.Supply.Name}: {Rail}'. "
                + $"If not, keep its outputs low while {Rail} is off.{HowToStartLow}";
        }

        return Cause.Source.IsPull
            ? $"Pull that net up to {Rail} with {Cause.Name}."
            : $"Keep the outputs of {Cause.Name} low while {Rail} is off, or put between them {Shifter}.{HowToStartLow}";
    }

    private string ForResistors()
    {
        var limits = Receiver.Limits;
        if (fault.Kind == LevelFaultKind.OverVil)
        {
            var vil = Volts(limits.Low?.VoltsAt(fault.Vdd) ?? 0);
            return $"Raise {List(Pulls)}, or lower the resistance through which {Cause.Name} pulls low, until the level is under {vil}.";
        }

        var highest = level.Raising.Max(each => each.Contact.Source.Rail?.Volts);
        if (fault.Kind == LevelFaultKind.UnderVih && highest < limits.High?.VoltsAt(fault.Vdd))
        {
            return $"No divider can raise a level. Use {Shifter}.";
        }

        var ratio = FormattableString.Invariant($"{Math.Min(1, fault.Vdd / highest ?? 1):0.00}");
        return $"Choose the resistors so that the pin gets {Volts(fault.Vdd)}, which is {ratio} of {Volts(highest ?? 0)}.";
    }
}
