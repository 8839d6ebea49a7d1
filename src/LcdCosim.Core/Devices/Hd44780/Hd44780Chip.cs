using LcdCosim.Board;
using LcdCosim.Buses;
using LcdCosim.Buses.Hosting;
using LcdCosim.Chips;
using LcdCosim.Chips.Blocks;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Panels;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Hd44780;

/// <summary>An HD44780U with its extension drivers. What is assumed or not modelled is listed in <see cref="Hd44780Model"/>.</summary>
internal sealed partial class Hd44780Chip : Controller, ITextDisplay, IBusTarget, IBusDevice
{
    private readonly Oscillator clock;
    private readonly BusyFlag busy;
    private readonly PowerOnReset powerOnReset;
    private readonly ByteHalves halves;
    private readonly DotScan scan;
    private readonly SlopeMonitor enableSlopes;

    // Why the byte that is under way will be lost, in the log's words.
    private string? loss;
    private bool isReadValid;
    private Instant addressValidAt;
    private Instant lastByteAt;
    private long bytesLost;
    private bool isReadingBusyFlag;

    public Hd44780Chip(ChipModel model, Socket socket)
        : base(model, socket, resetPin: null)
    {
        Size = DisplaySize.Read(socket);
        Registers = new Registers(new RegisterFile(Commands.Registers));
        Ram = new CharacterRam(Registers);
        Font = socket.Settings[Hd44780Model.FontKey] is { Text: not "stand-in" } file
            ? BdfReader.Read(socket.Circuit.Locate(file.Text), file.Place, Findings)
            : StandInRom.Font;
        Ladder = new OutsideLadder(this, Size.Commons);
        clock = new Oscillator(Simulation, OscillatorHertz(), edge: _ => { });
        busy = new BusyFlag(this, clock, "RF");
        powerOnReset = new PowerOnReset(this);
        halves = new ByteHalves(this);
        scan = new DotScan(this, clock.Period);
        var enable = Pins.First(pin => pin.Name == "E");
        enableSlopes = new SlopeMonitor(Checker, Hd44780Limits.EnableSlopes, enable) { RescalesRcEdges = !Findings.IsOfRecording };
        Port.ReadSeen += NoteRead;
        AddPullUps();
    }

    /// <summary>Raised for each strobe but that of the start-up.</summary>
    public event Action<Strobe>? Strobed;

    public DisplaySize Size { get; }

    public Registers Registers { get; }

    public CharacterRam Ram { get; }

    public Font Font { get; }

    public OutsideLadder Ladder { get; }

    /// <summary>Whether another part can drive D3 to D0.</summary>
    public bool HasLowDataPins => AreDriven(lowestPin: 0);

    public TextLayout TextLayout => Size.Commons == DisplaySize.AllCommons
        ? new TextLayout(Font, Size.Characters, Lines: 2)
        : new TextLayout(Font, Size.Characters, Lines: 1) { CellHeight = Size.Commons, GlassRows = Size.Commons };

    public override Commons Commons => scan.Commons;

    public override Electrodes Segments => scan.Segments;

    public override bool IsSelfClocked => true;

    Duration IBusTarget.ByteTime => clock.LongestPeriod * Hd44780Limits.UsualClocks;

    protected override bool IsDisplayOn => Registers.DisplayOn;

    /// <summary>Function set, for as many bits as are in use and as many lines as the glass has; display on; count up.</summary>
    protected override EarlierBytes UsualBytes
    {
        get
        {
            var width = Socket.Hindsight is MidByteStream { HasEightBits: true } ? 0x10 : 0;
            var lines = Size.Commons == DisplaySize.AllCommons ? 0x08 : 0;
            var font = Size.Commons == 11 ? 0x04 : 0;
            var function = 0x20 | width | lines | font;
            return new EarlierBytes(
                [new(IsCommand: true, (byte)function), new(IsCommand: true, 0x0C), new(IsCommand: true, 0x06)],
                Socket.Place);
        }
    }

    public override void Start()
    {
        Ram.Forget();
        if (Power.IsOn)
        {
            PowerUp();
        }

        FollowHindsight();
        if (HasLowDataPins && !AreDriven(lowestPin: 4))
        {
            Findings.Error(Codes.OpenPin, "Nothing drives D7 to D4, though D3 to D0 are wired.", "Put a four-bit bus on D7 to D4.");
        }

        if (Size.Characters > DisplaySize.OwnCharacters)
        {
            Findings.Note(
                Codes.StandIn,
                "The columns after SEG40 are driven by generic extension drivers, whose limits were not checked.");
        }
    }

    /// <summary>A pin that floats is pulled up, and four-bit mode ignores D3 to D0.</summary>
    Logic IBusDevice.Sense(Logic pins)
    {
        var pulled = pins.Merged(new Logic(byte.MaxValue), pins.Floating);
        return Registers.HasEightBits ? pulled : pulled.With(0, 4, Logic.Low);
    }

    PixelImage? ITextDisplay.DrawingIfWrittenSince(Instant time) => lastByteAt > time ? scan.Draw() : null;

    public override void CorruptLastWrite() => Ram.CorruptLastWrite();

    public override void HoldPicture() => scan.HoldBlink();

    public override void LoseTrack()
    {
        halves.Drop();
        halves.IsUnaligned = true;
        busy.LoseTrack();
        base.LoseTrack();
    }

    public override void FinishPins()
    {
        halves.Finish();
        base.FinishPins();
    }

    public override void FinishRails(bool areSettled)
    {
        base.FinishRails(areSettled);
        Ladder.Finish();
    }

    public override string HowToDrive(double volts) => Ladder.HowToGet(volts);

    public override BlankCause? FindBlankCause()
    {
        var cause = base.FindBlankCause();
        if (cause is null)
        {
            return FindCodesWithNoDots();
        }

        if (bytesLost > 0 && Power.IsOn && !Registers.DisplayOn)
        {
            cause = new BlankCause(
                $"the display is off, and the chip lost {bytesLost} of its bytes because it was busy",
                "Wait for the chip after power-on and after each instruction, and turn the display on.");
        }

        // At 1/8 duty an unlit pixel gets more than at the 1/16 that the contrast is set for, and the lower commons get none.
        var isHalfScanned = Power.IsOn && !Registers.HasTwoLines && Size.Commons == DisplaySize.AllCommons;
        if (!isHalfScanned || Ladder.UnlitRms(Registers.Duty) < Ladder.Crystal.Threshold)
        {
            return cause;
        }

        return new BlankCause(
            $"{cause.Cause}. It was never initialised, so it is still in one-line mode, and an eye sees only a row of blocks",
            "The blocks show that the supply and the contrast are right. Check the wiring, and that Function set gets through.");
    }

    protected override void PowerUp()
    {
        powerOnReset.Start();
        base.PowerUp();
        if (powerOnReset.Failure is null)
        {
            Ram.Clear();
        }
    }

    protected override void Reset()
    {
        Registers.File.Reset();
        Ram.GoHome();
        halves.Drop();
        busy.Clear();
        isReadValid = false;
        scan.Run(Power.IsOn);
    }

    protected override void ForgetRam() => Ram.Forget();

    protected override void SkipWait() => busy.Clear();

    protected override void TakeWhole(bool isCommand, byte value)
    {
        powerOnReset.Skip();
        TakeByte(isCommand ? TransferKind.Command : TransferKind.Data, new Logic(value));
    }

    protected override void EvaluateOtherPins()
    {
        if (!Port.IsStartingUp)
        {
            enableSlopes.Evaluate(this);
        }
    }


    /// <summary>Bytes that are out of step are often codes for which the ROM has nothing.</summary>
    private BlankCause? FindCodesWithNoDots()
    {
        var codes = Enumerable.Range(0, Size.Characters).Select(column => Ram.Shown(line: 0, column).Code);
        var written = codes.Where(code => code.IsKnown && code.Bits != ' ').Select(code => code.ToByteText()).Distinct().ToList();
        if (written.Count == 0 || !scan.Draw().IsBlank)
        {
            return null;
        }

        return new BlankCause(
            $"its first line holds only codes that have no dots: {string.Join(", ", written)}",
            "If text was meant, see in --log where the bytes went wrong.");
    }

    /// <summary>190, 270 and 350 kHz, with 91 kΩ at 5 V or 75 kΩ at 3 V (pages 49 and 52).</summary>
    private Spread<double> OscillatorHertz()
    {
        var printedOhms = Power.Rail.Range.Typ >= Hd44780Limits.FiveVoltBand ? 91e3 : 75e3;
        var scale = printedOhms / Oscillator.FeedbackOhms(Socket, "OSC1", "OSC2");
        return new Spread<double>(190e3 * scale, 270e3 * scale, 350e3 * scale);
    }

    /// <summary>
    /// RS, R/W and DB have them, and E has none (page 54). They give 250, 125 and 50 µA at 5 V, and 120, 50 and 10 µA at 3 V.
    /// </summary>
    private void AddPullUps()
    {
        var ohms = Vdd >= Hd44780Limits.FiveVoltBand ? new Spread<double>(20e3, 40e3, 100e3) : new Spread<double>(25e3, 60e3, 300e3);
        foreach (var pin in Bus.CapturePins.Where(pin => pin.Role != PinRole.Enable))
        {
            PullUps.Add(Socket, pin.Pin, ohms);
        }
    }

    /// <summary>Whether another part can drive any of four data pins.</summary>
    private bool AreDriven(int lowestPin)
    {
        var drivers = Socket.Wire("D").NetBits.Skip(lowestPin).Take(4).SelectMany(bit => bit.Drivers);
        return drivers.Except(Socket.Drivers).Any(driver => !driver.IsTie);
    }

    private void FollowHindsight()
    {
        var saysNothingCameBefore = Socket.Circuit.Options.EarlierBytes is { Bytes.Count: 0 };
        if (Socket.Hindsight is not MidByteStream stream || saysNothingCameBefore)
        {
            Findings.Doubts.NoteReset();
            return;
        }

        halves.IsUnaligned = stream.StartsInMidByte is null;
        if (stream.StartsInMidByte == true)
        {
            halves.SkipFirstHalf();
        }

        if (halves.IsUnaligned && !stream.HasEightBits)
        {
            Findings.Warning(
                Codes.AssumedSetUp,
                "The traffic does not tell where a byte begins, so the first strobe is assumed to be a top half.",
                "If the text is garbled, leave that strobe out with --from.");
        }
    }
}
