using LcdCosim.Analog;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Panels;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Devices.Hd44780;

/// <summary>The rails of the glass, which a ladder outside the chip hangs down from VCC (page 37), and the limits of their span.</summary>
internal sealed class OutsideLadder
{
    // VCC - V5, from pages 47, 48 and 51.
    private const double MinVolts = 3;
    private const double MaxVolts = 11;
    private const double AbsoluteVolts = 13;

    private readonly Chip chip;
    private readonly int commons;
    private readonly SupplyPins pins;
    private double widest;

    public OutsideLadder(Chip chip, int commons)
    {
        this.chip = chip;
        this.commons = commons;
        pins = new SupplyPins(chip.Socket);
        Rails = [.. Hd44780Model.RailPins.Select(chip.Socket.Node)];
        Crystal = GlassProperties.From(chip.Assumed).Crystal;
        var analog = chip.Socket.Circuit.Analog;
        foreach (var rail in Rails.Where(rail => rail != Node.Ground))
        {
            analog.RailOf(rail);
        }
    }

    public IReadOnlyList<Node> Rails { get; }

    public LiquidCrystal Crystal { get; }

    /// <summary>Set by the pot on V5, if there is one.</summary>
    public ContrastPot? Pot { get; set; }

    /// <summary>From VCC to V5. It is infinite if the steps are not plain resistors.</summary>
    public double Ohms => Hd44780Model.RailPins.Zip(Hd44780Model.RailPins[1..], chip.Socket.OhmsBetween).Sum();

    /// <summary>The VCC - V5 that suits the glass at its full duty.</summary>
    public double BestVolts => LineDriveFormulas.HighestContrastV0(commons, Bias, Crystal);

    /// <summary>VCC - V5.</summary>
    public double Span => pins.VoltsAt(ChipModel.LogicSupply) - pins.VoltsAt("V5");

    /// <summary>5 for 1/5, and 4 where V2 and V3 are joined.</summary>
    private double Bias => Ohms / chip.Socket.OhmsBetween(ChipModel.LogicSupply, "V1") is > 3 and < 100 and var bias ? bias : 5;

    /// <summary>What an unlit pixel of a scanned row gets at a duty.</summary>
    public double UnlitRms(int lines) => Span * LineDriveFormulas.OffRms(lines, Bias);

    /// <summary>Call once in each frame.</summary>
    public void Sample() => widest = Math.Max(widest, Span);

    public void Finish()
    {
        var range = $"Keep VCC - V5 from {Volts(MinVolts)} to {Volts(MaxVolts)}.";
        if (widest > MaxVolts + RatingMonitor.Rounding)
        {
            var limit = widest > AbsoluteVolts
                ? $"absolute maximum of {Volts(AbsoluteVolts)}"
                : $"recommended maximum of {Volts(MaxVolts)}";
            chip.Findings.Error(Codes.OverVoltage, $"VCC - V5 reaches {Volts(widest)}, above its {limit}.", range);
        }
        else if (chip.Power.IsOn && Span < MinVolts - RatingMonitor.Rounding)
        {
            // That does no harm, and is where a pot that has not been set may well be.
            chip.Findings.Warning(Codes.SupplyRange, $"VCC - V5 is {Volts(Span)}, under its minimum of {Volts(MinVolts)}.", range);
        }
    }

    public string HowToGet(double span)
    {
        var wanted = chip.Vdd - span;
        if (wanted >= (Pot?.BottomVolts ?? 0))
        {
            return $"That takes {Volts(wanted, decimals: 2)} on the contrast pin, V5{(Pot is null ? "" : ": turn the pot")}.";
        }

        return $"From a VCC of {Volts(chip.Vdd)} that takes {Volts(wanted, decimals: 2)} on the contrast pin, V5, which no pot to ground "
            + "can give. This is a 5 V module: run it from 5 V, or give its contrast pin a negative supply.";
    }
}
