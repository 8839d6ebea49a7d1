using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Buses.I2c;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>A small display that a chip drives beside its main one.</summary>
internal sealed record SideDisplay(string Name, Commons Rows, Electrodes Columns);

/// <summary>A chip on the board. Its VDD picks the band of its limits.</summary>
internal abstract class Chip : Part, IBusTarget, ICheckedPart, IElectrodeDriver
{
    private readonly List<Pin> pins = [];
    private readonly SampleRateCheck? sampleRate;

    protected Chip(ChipModel model, Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        Model = model;
        Socket = socket;
        Assumed = model.ReadAssumed(socket.Settings);
        Power = new ChipPower(this);
        Findings = socket.Findings;
        Journal = new Journal(Simulation, Name);
        var options = socket.Circuit.Options;
        Checker = new Checker(Name, Power.TableVolts, options.Resolution, Journal) { Thresholds = ThresholdsOfEdges(options.Thresholds) };
        Bus = model.Buses.FirstOrDefault(bus => bus.Straps.All(strap => socket.Strap(strap.Pin) == strap.Level))
            ?? throw socket.Place.Error(
                $"The mode pins of {Name} select no bus that the {model.Name} has.",
                $"See: lcdcosim chips {model.Name}");
        BusBand = Checker.Apply(Bus.Table);
        Ratings = new RatingMonitor(socket, model.Ratings) { IsPowered = Power.IsOn };
        Power.WatchTable();
        Power.State.Changed += FollowPower;
        if (options.Resolution > Duration.Zero)
        {
            sampleRate = new SampleRateCheck(Checker, Bus.Kind.ClockPulses, Bus.Kind.DataPulses);
        }
    }

    public ChipModel Model { get; }

    public string TypeName => Model.Name;

    public Socket Socket { get; }

    public Settings Assumed { get; }

    public ChipPower Power { get; }

    /// <summary>What its supply is set to in this run.</summary>
    public double Vdd => Power.Rail.Volts;

    /// <summary>Null for a stand-in.</summary>
    public InputLimits? InputLimits
    {
        get
        {
            // Without a rated range, a chip file's thresholds in volts are known to lie within the supply only at its own voltage.
            Thresholds At(double vdd) => Model.InputLevels(Model.Ratings.Count > 0 ? vdd : Vdd);

            var low = new InputLimit(vdd => At(vdd).Low * vdd, Model.AreInputLevelsAssumed);
            var high = new InputLimit(vdd => At(vdd).High * vdd, Model.AreInputLevelsAssumed);
            return Model.InputMax is { } max ? new InputLimits(low, high, max) : null;
        }
    }

    public BusOption Bus { get; }

    public int BusBand { get; }

    /// <summary>Its port, if it is on an I2C bus.</summary>
    public virtual I2cPort? I2cPort => null;

    public Reporter Findings { get; }

    public Journal Journal { get; }

    public Checker Checker { get; }

    /// <summary>The logic pins that matter in the chip's mode.</summary>
    public IReadOnlyList<Pin> Pins => pins;

    public virtual Commons? Commons => null;

    public virtual Electrodes? Segments => null;

    public virtual IReadOnlyList<SideDisplay> SideDisplays => [];

    public IEnumerable<Pin> ScanPins => pins.Where(pin => Model.ScanPins.Contains(pin.Name));

    /// <summary>The contrast controls, if the chip is making its own rails.</summary>
    public virtual ContrastControl? Contrast => null;

    /// <summary>Whether a processor sets it up with commands, and not with pins alone.</summary>
    public virtual bool TakesCommands => false;

    /// <summary>Whether it goes on scanning when its pins stop changing.</summary>
    public virtual bool IsSelfClocked => false;

    /// <summary>Whether anything reached the chip, so that a pass means something. A start-up strobe that was let off does not.</summary>
    public virtual bool WasExercised => Journal.Count > (Checker.HasExcused ? 1 : 0);

    /// <summary>Whether it shares its chip select with a chip that speaks for both, so that each byte counts once.</summary>
    public virtual bool IsSecondary => false;

    /// <summary>How a host sends it an image.</summary>
    public virtual ImageFormat? Image => Model.Image;

    /// <summary>When it last took something that may have changed its rails or its picture for good.</summary>
    public virtual Instant LastSetAt => Journal.LastAt;

    BusKind IBusTarget.BusKind => Bus.Kind;

    TimingTable IBusTarget.BusLimits => Bus.Table;

    double IBusTarget.TypicalVdd => Power.Rail.Range.Typ;

    bool IBusTarget.CommandLevel => Model.CommandLevel;

    int? IBusTarget.I2cAddress => I2cPort?.Address;

    bool IBusTarget.TakesText => Model.TakesText;

    protected RatingMonitor Ratings { get; }

    /// <summary>A controller scans its own columns. A row driver, or a controller with extension drivers, picks others.</summary>
    public virtual IEnumerable<Chip> ColumnDrivers(IEnumerable<Chip> chips) => chips.Where(chip => chip == this);

    /// <summary>Stands for a pin that the chip does not have.</summary>
    public Pin Resting(string name, bool level)
    {
        var wire = new Wire(new Net(Simulation, $"{Name}.{name}"));
        new Driver(Simulation, Name, wire).Set(Logic.Of(level));
        return new Pin(this, name, wire);
    }

    /// <summary>What a port needs to hand its bytes to this chip.</summary>
    public PortContext PortContextFor(IBusDevice device) => new(device, Checker, Findings, Socket.Circuit.Options.Corrupts);

    /// <summary>Listens to a pin that must be wired, under the given name or its own.</summary>
    public Pin Listen(string pin, string? name = null) => Listen(name ?? pin, Socket.Wire(pin));

    public Pin Listen(string name, Wire wire)
    {
        pins.Add(new Pin(this, name, wire));
        return pins[^1];
    }

    /// <summary>Called when the hosts or the recording have ended. Gives the time by which its outputs have followed.</summary>
    public virtual Instant EndStimulus() => Now;

    /// <summary>Ends the intervals that are still open. It is called when the pins stop, which may be before the run ends.</summary>
    public virtual void FinishPins()
    {
        Checker.Finish(Now);
        sampleRate?.Judge(Findings);
    }

    /// <summary>Called when a gap in a recording begins. No interval spans it, and the pins' values after it are no edges.</summary>
    public virtual void LoseTrack()
    {
        Checker.Finish(Now);
        Checker.LoseTrack(Now);
        pins.ForEach(pin => pin.ForgetLevels());
    }

    /// <summary>Called before the run if a window leaves out earlier traffic, so that the pins are known not to be floating.</summary>
    public virtual void SkipStartUp()
    {
    }

    /// <summary>Called at each end of a gap in the recording of the reset pin alone. The bus is still checked meanwhile.</summary>
    public virtual void LoseTrackOfReset()
    {
    }

    /// <summary>Called as a run goes on to measure the picture: whatever would change it by itself, as a blink does, now stops.</summary>
    public virtual void HoldPicture()
    {
    }

    /// <summary>Judges the supplies, once the run has ended.</summary>
    public virtual void FinishRails(bool areSettled)
    {
        Power.Finish();
        Ratings.Finish(areSettled);
    }

    /// <summary>What in its power, its pins or its settings leaves the glass blank as the run ends. Null if nothing there does.</summary>
    public virtual BlankCause? FindBlankCause() => Power.WhyOff();

    /// <summary>How to get so much drive voltage, as a sentence, if the chip knows better than to name the voltage.</summary>
    public virtual string? HowToDrive(double volts) => null;

    /// <summary>Set if it has been told to show its RAM, but cannot have been sent anything to put there.</summary>
    public virtual BlankCause? FindLackOfData() => null;

    /// <summary>Set if bytes were sent to it that it could not take.</summary>
    public virtual BlankCause? FindLoss() => Power.WhyBytesWereLost();

    protected sealed override void Evaluate()
    {
        if (Power.IsOn)
        {
            FollowPins();
        }
        else
        {
            Power.FollowPins();
        }
    }

    /// <summary>Called when one or more pins changed, while the chip has power.</summary>
    protected abstract void FollowPins();

    /// <summary>Called when VDD comes into range after time zero. The pins then seem to take their first values.</summary>
    protected virtual void PowerUp()
    {
    }

    /// <summary>Called when VDD falls out of range. The chip stops its clocks and its drive, and forgets all that it held.</summary>
    protected virtual void PowerDown()
    {
    }

    protected void CheckTestPins(params string[] names)
    {
        foreach (var pin in names.Where(Socket.Ties.GetValueOrDefault))
        {
            Findings.Error(Codes.TestMode, $"{pin} is high. The test mode is not modelled.", $"Tie {pin} low.");
        }
    }

    private void FollowPower()
    {
        if (Power.IsOn)
        {
            Ratings.IsPowered = true;
            pins.ForEach(pin => pin.Restart());
            PowerUp();
        }
        else
        {
            Checker.Finish(Now);
            Checker.LoseTrack(Now);
            Ratings.LosePower();
            PowerDown();
        }
    }

    /// <summary>The user's, if a recording was read at others than VIL and VIH. Otherwise the datasheet's.</summary>
    private Thresholds ThresholdsOfEdges(Thresholds? readAt)
    {
        var inputLevels = Model.InputLevels(Vdd);
        if (readAt is { } given && given != inputLevels)
        {
            return given;
        }

        return Model.TimingPoints ?? inputLevels;
    }
}
