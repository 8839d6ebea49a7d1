using LcdCosim.Analog;
using LcdCosim.Board;
using LcdCosim.Input;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The pot whose wiper feeds V5 of an HD44780. It can set itself, as the user of a module would set it by eye.</summary>
internal sealed class ContrastPot : Part
{
    public const double UsualOhms = 10e3;

    public static readonly Key SettingKey =
        new("setting", "auto, the wiper's voltage, or its place from the bottom, as in 20%. Default: auto.");

    /// <summary>What is left of the track at either end.</summary>
    private const double EndOhms = 1;

    private readonly double ohms;
    private readonly double topVolts;
    private readonly double ladderOhms;

    private ContrastPot(Socket socket)
        : base(socket.Simulation, socket.Name)
    {
        var wiper = socket.Node("W");
        var bottom = socket.Nodes.GetValueOrDefault("BOTTOM", Node.Ground);
        var chip = socket.Circuit.Parts.OfType<Hd44780Chip>().FirstOrDefault(chip => chip.Socket.Nodes.GetValueOrDefault("V5") == wiper)
            ?? throw socket.Place.Error($"The wiper of {Name} is not on V5 of an HD44780.", "Wire W there, or use two resistors.");
        ohms = socket.Settings[Tolerances.OhmsKey] is null ? UsualOhms : socket.Value(Tolerances.OhmsKey, Unit.Ohms);
        topVolts = socket.Rail("TOP").Volts;
        BottomVolts = bottom == Node.Ground ? 0 : socket.Rail("BOTTOM").Volts;
        ladderOhms = chip.Ladder.Ohms;
        chip.Ladder.Pot = this;

        var place = ReadPlace(socket.Settings[SettingKey], chip);
        var network = socket.Circuit.Analog.Network;
        network.AddResistor(socket.LabelOf("upper"), socket.Node("TOP"), wiper, Math.Max(EndOhms, ohms * (1 - place)));
        network.AddResistor(socket.LabelOf("lower"), wiper, bottom, Math.Max(EndOhms, ohms * place));
    }

    public static PartType Type { get; } = new(
        "contrast-pot",
        [PinSpec.Analog("TOP"), PinSpec.Analog("W", "the wiper"), PinSpec.Analog("BOTTOM", "ground if not wired")],
        [Tolerances.OhmsKey, SettingKey],
        socket => new ContrastPot(socket),
        Stage.Companion);

    public double BottomVolts { get; }

    /// <summary>From 0 at the bottom to 1 at the top.</summary>
    private double ReadPlace(Field? setting, Hd44780Chip chip)
    {
        if (setting is null || setting.Text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase))
        {
            return PlaceFor(topVolts - chip.Ladder.BestVolts);
        }

        if (setting.Text.TrimEnd().EndsWith('%'))
        {
            var part = setting.Amount(unit: null);
            return part is >= 0 and <= 1 ? part : throw setting.Place.Error($"A pot cannot be set to {setting.Text}.", "Give 0% to 100%.");
        }

        var volts = setting.Amount(Unit.Volts);
        if (volts < BottomVolts || volts > topVolts)
        {
            throw setting.Place.Error(
                $"The pot cannot give {setting.Text}: its ends are at {Volts(BottomVolts)} and {Volts(topVolts)}.",
                "Give a voltage between them. For one under 0 V, put its bottom end on a negative supply.");
        }

        return PlaceFor(volts);
    }

    /// <summary>The ladder loads the wiper, whose voltage still rises with its place. So halving the range finds that.</summary>
    private double PlaceFor(double volts)
    {
        var low = 0.0;
        var high = 1.0;
        for (var step = 0; step < 40; step++)
        {
            var place = (low + high) / 2;
            var upper = 1 / ((1 / (ohms * (1 - place))) + (1 / ladderOhms));
            var lower = ohms * place;
            if (BottomVolts + ((topVolts - BottomVolts) * lower / (lower + upper)) < volts)
            {
                low = place;
            }
            else
            {
                high = place;
            }
        }

        return low;
    }
}
