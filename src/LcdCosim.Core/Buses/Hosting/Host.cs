using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Hosting;

/// <summary>Something that drives the bench for a time and then is done: a host, a recording.</summary>
internal interface IStimulus
{
    bool IsDone { get; }

    /// <summary>How far it has got, from 0 to 1, if it can tell.</summary>
    double? Progress { get; }
}

/// <summary>What every host needs.</summary>
/// <param name="Name">The part's name.</param>
/// <param name="Place">Where the bench declares it.</param>
/// <param name="Outputs">Its wired outputs by pin name.</param>
/// <param name="Program">What it does.</param>
/// <param name="CommandLevel">The level of the register-select pin that means a command to its chip.</param>
/// <param name="Findings">Its findings.</param>
internal sealed record HostSetup(
    string Name,
    Place Place,
    IReadOnlyDictionary<string, Driver> Outputs,
    IReadOnlyList<Step> Program,
    bool CommandLevel,
    Reporter Findings)
{
    /// <summary>The levels that pins have from the start, in place of their idle ones.</summary>
    public SetPins? FirstLevels { get; init; }
}

/// <summary>A processor that works through a program. Each kind of bus says how a byte is written and read.</summary>
internal abstract class Host : Part, IStimulus
{
    public const string ResetPin = "RES";
    public const string RegisterPin = "A0";
    public static readonly string[] SelectPins = ["CS", "CS1", "CS2", "CS3"];

    private const string Shorten = "Shorten its waits and repeats, or end the run with 'until'.";
    private const long MaxStepsInAnInstant = 1_000_000;

    /// <summary>The pins rest this long before the program and after a reset, so that the first changes are real edges.</summary>
    private static readonly Duration Rest = Duration.FromMicroseconds(1);

    private readonly HostSetup setup;
    private readonly Repeat program;
    private readonly Alarm resume;
    private Driver[] chosenSelects = [];
    private long piecesDone;
    private long stepsInInstant;

    protected Host(Simulation simulation, HostSetup setup)
        : base(simulation, setup.Name)
    {
        this.setup = setup;
        program = new Repeat(1, setup.Program);
        resume = new Alarm(simulation, Resume);
    }

    public bool IsDone { get; private set; }

    public double? Progress => null;

    public IReadOnlyDictionary<string, Driver> Outputs => setup.Outputs;

    /// <summary>Reads that were compared with an expected value.</summary>
    public long ReadsExpected { get; private set; }

    public long ReadsAsExpected { get; private set; }

    public IEnumerable<Place> UnreachedReads => program.UnreachedReads;

    protected Reporter Findings => setup.Findings;

    /// <summary>No byte is written or read in less.</summary>
    protected abstract Duration ShortestByte { get; }

    /// <summary>What the last read sampled.</summary>
    public Logic LastRead { get; protected set; }

    /// <summary>A default time: the chip's limit and a quarter, and at least 10 ns more than the limit.</summary>
    public static Duration WithMargin(Duration limit) => limit + Duration.Max(limit / 4, Duration.FromNanoseconds(10));

    public static Duration Longest(params Duration[] times) => times.Max();

    public override void Start()
    {
        foreach (var (pin, driver) in Outputs)
        {
            var isActiveLow = pin == ResetPin || SelectPins.Contains(pin);
            driver.Set(Logic.Of(isActiveLow));
        }

        // Each kind of host sets its own idle levels after this, so these wait until later in the instant.
        if (setup.FirstLevels is { } first)
        {
            new Alarm(Simulation, () => first.Perform(this, done: 0)).RingAfter(Duration.Zero);
        }

        Choose([SelectPins[0]]);
        resume.RingAfter(Rest);
    }

    /// <summary>Starts a write, and gives the time until the next transfer may start.</summary>
    public abstract Duration Write(bool isCommand, byte value, bool isLast);

    /// <summary>Starts the write of half a command. A program has such a step only if its host has a four-bit bus.</summary>
    public virtual Duration WriteNibble(int nibble) => throw new InvalidOperationException($"{Name} has no four-bit bus.");

    /// <summary>Starts a read, and gives the time until <see cref="LastRead"/> is set and the next transfer may start.</summary>
    public abstract Duration Read(bool isCommand, bool isLast);

    /// <summary>Refuses a program that cannot end in time, without running it to find out.</summary>
    public void CheckLength() => RunLimits.CheckSeconds(program.MinSeconds(ShortestByte.Seconds), setup.Place, Shorten);

    public Duration PulseReset(Duration width)
    {
        Outputs[ResetPin].Set(Logic.Low);
        Outputs[ResetPin].SetAfter(width, Logic.High);
        return width + Rest;
    }

    public void Choose(IEnumerable<string> pins) =>
        chosenSelects = [.. pins.Where(Outputs.ContainsKey).Select(pin => Outputs[pin])];

    public void ExpectLastRead(byte expected, byte mask, Place place)
    {
        ReadsExpected++;
        if ((LastRead.Differences(new Logic(expected)) & mask) == 0)
        {
            ReadsAsExpected++;
            return;
        }

        var within = mask == 0xFF ? "" : $" under the mask {mask:X2}h";
        var remedy = $"Check the address, and the expected value at {place}.";
        if ((LastRead.Floating & mask) == mask)
        {
            remedy = "Nothing drove the bus: check that the chip has power, is selected and gets the read strobe.";
        }
        else if ((LastRead.Unknown & mask) != 0)
        {
            remedy = "Unknown bits were sampled: lengthen readStrobe, make the dummy read, write that RAM first, or mask unused bits.";
        }

        Findings.Error(Codes.Expectation, $"A read gave {LastRead.ToByteText()}, where {place} expects {expected:X2}h{within}.", remedy);
    }

    /// <summary>Whether the last read showed that the chip is free. If the time is up and it did not, that is a finding.</summary>
    public bool EndsPoll(bool isTimeUp, Place place)
    {
        var isFree = LastRead.Slice(7, 1).IsLow;
        if (!isFree && isTimeUp)
        {
            Findings.Error(
                Codes.PollTimeout,
                $"The poll at {place} ends with the status at {LastRead.ToByteText()}, so the busy flag was never seen low.",
                "Give the poll more time, and check that the chip can be read.");
        }

        return isFree || isTimeUp;
    }

    /// <summary>Counts a step that has ended, and refuses a program that loops while no time passes.</summary>
    public void CountStep()
    {
        if (++stepsInInstant > MaxStepsInAnInstant)
        {
            var cause = $"The program of {Name} takes more than the limit of {MaxStepsInAnInstant} steps without time passing.";
            throw setup.Place.Error(cause, "Put a transfer or a wait inside its repeat.");
        }
    }

    protected Logic RegisterLevel(bool isCommand) => Logic.Of(isCommand == setup.CommandLevel);

    protected void SetSelects(Duration after, Logic level)
    {
        foreach (var select in chosenSelects)
        {
            select.SetAfter(after, level);
        }
    }

    private void Resume()
    {
        stepsInInstant = 0;
        if (program.Perform(this, piecesDone++) is { } length)
        {
            RunLimits.CheckTime(Now + length, setup.Place, Shorten);
            resume.RingAfter(length);
        }
        else
        {
            IsDone = true;
            Simulation.Pause();
        }
    }
}
