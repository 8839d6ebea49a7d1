using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>
/// Follows CL, CA, FR, F1, F2 and DOFF, as every driver of a panel does, the master too. So rows and columns switch together, and a
/// wiring fault or a slow net shows in the picture.
/// </summary>
internal sealed class ScanInputs
{
    public static readonly string[] PinNames = ["CL", "CA", "FR", "F1", "F2", "DOFF"];

    /// <summary>Those that pick the rows and their pattern.</summary>
    public static readonly string[] LinePinNames = ["CL", "CA", "F1", "F2"];

    /// <summary>Until the first CA, and beyond the last line, no group is selected.</summary>
    private const int NoGroup = DisplayRam.Groups;

    private readonly Pin cl;
    private readonly Pin ca;
    private readonly Pin fr;
    private readonly Pin f1;
    private readonly Pin f2;
    private readonly Pin doff;
    private readonly Reporter findings;
    private readonly Alarm output;
    private readonly Duration delay;

    /// <summary><paramref name="drive"/> is called tdCO after the pins or <see cref="Refresh"/> ask for new outputs.</summary>
    public ScanInputs(Simulation simulation, Func<string, Pin> listen, Reporter findings, Action drive)
    {
        cl = listen("CL");
        ca = listen("CA");
        fr = listen("FR");
        f1 = listen("F1");
        f2 = listen("F2");
        doff = listen("DOFF");
        this.findings = findings;
        output = new Alarm(simulation, drive);
        delay = Sed1590Limits.DriveDelay.In(simulation);
    }

    public Pin[] Controls => [cl, ca, f1, f2, fr];

    /// <summary>The falls of CL so far.</summary>
    public long Count { get; private set; }

    /// <summary>What the last fall of CL took.</summary>
    public Selection Latched { get; private set; } = new(NoGroup, 0, false);

    public bool IsBlanked => !doff.IsHigh;

    public bool HasAlwaysBeenBlanked { get; private set; } = true;

    /// <summary>What to show, or null to rest at VC.</summary>
    public Selection? Shown => IsBlanked || Latched.Group == NoGroup ? null : Latched;

    public void Evaluate()
    {
        HasAlwaysBeenBlanked &= IsBlanked;
        if (cl.Fell)
        {
            Latch();
        }

        if (doff.Changed || (cl.Fell && !IsBlanked))
        {
            Refresh();
        }
    }

    public void Refresh()
    {
        if (!output.IsSet)
        {
            output.RingAfter(delay);
        }
    }

    private void Latch()
    {
        foreach (var pin in (ReadOnlySpan<Pin>)[ca, fr, f1, f2, doff])
        {
            if (!pin.Before.IsKnown)
            {
                findings.Error(Codes.UnknownInput, $"{pin.Name} is unknown at a fall of CL.", $"Drive {pin.Name} from the one master.");
            }
        }

        Count++;
        var group = ca.Before.IsHigh ? 0 : Math.Min(Latched.Group + 1, NoGroup);

        // Patterns 0 to 3 are (F2, F1) = 11, 10, 01, 00.
        var pattern = (f2.Before.IsHigh ? 0 : 2) + (f1.Before.IsHigh ? 0 : 1);
        Latched = new Selection(group, pattern, fr.Before.IsHigh);
    }
}
