using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Kernel;
using LcdCosim.Panels;

namespace LcdCosim.Devices.Sed1590;

/// <summary>
/// A stand-in for the SED1751, whose datasheet is not at hand: a four-line common driver that follows Table 5, with the SED1590's output
/// delay. Unless it is given <c>rows</c>, it has as many as the final duty of the SED1590 on its CL.
/// </summary>
internal sealed class MlsCommonDriver : Part, IElectrodeDriver
{
    private readonly Socket socket;
    private readonly ScanInputs inputs;
    private readonly MultiLineCommons commons;
    private long selectionsShown;
    private int fieldsInFrame;
    private bool lastPolarity;

    private MlsCommonDriver(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        this.socket = socket;
        inputs = new ScanInputs(Simulation, pin => new Pin(this, pin, socket.Wire(pin)), socket.Findings, Drive);
        var ohms = Sed1590Model.OutputResistance.ValueIn(socket.Settings);
        commons = new MultiLineCommons(
            Duty.Given(socket) ?? DisplayRam.Lines,
            [.. MultiLineCommons.RailPins.Select(socket.Node)],
            ohms,
            new PinHistory(inputs.Controls))
        {
            StopRemedy = "Turn the display off with DOFF, and keep the clock running until that has taken effect.",
        };
    }

    public static PartType Type { get; } = new(
        "mls-commons",
        [.. ScanInputs.PinNames.Select(name => PinSpec.Input(name)), .. MultiLineCommons.RailPins.Select(name => PinSpec.Analog(name))],
        [Duty.Key, new Key(Sed1590Model.OutputResistanceKey, "Of each row.")],
        socket => new MlsCommonDriver(socket));

    public Commons Commons => commons;

    public Electrodes? Segments => null;

    public IReadOnlyList<SideDisplay> SideDisplays => [];

    public IEnumerable<Pin> ScanPins => inputs.Controls.Where(pin => ScanInputs.LinePinNames.Contains(pin.Name));

    public IEnumerable<Chip> ColumnDrivers(IEnumerable<Chip> chips) =>
        chips.OfType<Sed1590Chip>().Where(chip => socket.Shares("CL", chip.Socket)).OrderBy(chip => chip.Position);

    public override void Start()
    {
        socket.Findings.Note(Codes.StandIn, "The rows are driven by a generic four-line common driver, not by a model of the SED1751.");
        Duty.Follow(socket, "CL", lines => commons.InUse = lines);
        var columnDriver = ChipGroup.ChipOn(socket, "CL");
        commons.IsPolarityKnown = columnDriver is null || !columnDriver.Socket.UnprobedPins.Contains("FR");
    }

    protected override void Evaluate()
    {
        commons.Controls.Record(Now);
        inputs.Evaluate();
    }

    private void Drive()
    {
        if (inputs.IsBlanked)
        {
            fieldsInFrame = 0;
            commons.Stop();
        }
        else
        {
            if (commons.IsScanning && inputs.Count > selectionsShown)
            {
                StartSelection(inputs.Latched);
            }

            commons.IsScanning = true;
        }

        selectionsShown = inputs.Count;
        commons.Drive(inputs.Shown);
    }

    /// <summary>No pin marks a frame. It is four fields, and the first of them starts with the first pattern.</summary>
    private void StartSelection(Selection selection)
    {
        var startsField = selection.Group == 0;
        var startsFrame = startsField && (selection.Pattern == 0 || fieldsInFrame == MultiLine.Patterns);
        if (startsFrame)
        {
            fieldsInFrame = 1;
        }
        else if (startsField)
        {
            fieldsInFrame++;
        }

        commons.StartLine(lastPolarity, startsFrame);
        lastPolarity = selection.Polarity;
    }
}
