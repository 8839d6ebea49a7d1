using LcdCosim.Analog;
using LcdCosim.Analog.Live;
using LcdCosim.Board;
using LcdCosim.Chips;
using LcdCosim.Findings;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Devices.Sed1590;

/// <summary>Loads VDD, and holds VEE and the rails to their ratings, which the datasheet measures down from VDD.</summary>
internal sealed class PowerPins
{
    private const double MinSpan = 5.4;
    private const double MaxSpan = 7.2;
    private const double AbsoluteSpan = 8;
    private const double MaxAboveVdd = 0.3;

    /// <summary>ISSOP2: typically 90 µA at 3 V.</summary>
    private const double LogicOhms = 3 / 90e-6;

    private readonly Socket socket;
    private readonly LiveNetwork analog;
    private readonly Rail vdd;
    private readonly Node vee;
    private readonly Switch logicLoad;
    private bool isAwake;
    private Instant? asleepSince;
    private double widestSpan;
    private Instant widestSpanAt;

    public PowerPins(Socket socket, RatingMonitor ratings)
    {
        this.socket = socket;
        analog = socket.Circuit.Analog;
        vdd = analog.RailOf(socket.Node("VDD"));
        vee = socket.Node("VEE");
        logicLoad = analog.Network.AddSwitch(socket.LabelOf("logic"), vdd.Node, Node.Ground, LogicOhms);
        ratings.RequireOrder(["VDD", .. Sed1590Model.RailPins], () => isAwake, "VDD", "-V3");
        PinPairMonitor.Start(socket, Sed1590Model.RailPins.SelectMany(AbsoluteRating));
        analog.Sampled += Sample;
    }

    private static string Range =>
        $"Keep VDD - VEE from {Volts(MinSpan)} to {Volts(MaxSpan)}. The stand-in supply makes it four steps.";

    /// <summary>VDD - VEE.</summary>
    private double Span => vdd.Volts - analog.Solver.Volts(vee);

    public void SetAwake(bool awake)
    {
        // Only a chip that was awake has a supply to discharge.
        asleepSince = isAwake ? socket.Simulation.Now : null;
        isAwake = awake;
        analog.Solver.Set(logicLoad, awake);
    }

    public void Finish(bool areSettled)
    {
        if (widestSpan > AbsoluteSpan + RatingMonitor.Rounding)
        {
            ReportWidestSpan($"absolute maximum of {Volts(AbsoluteSpan)}");
        }
        else if (widestSpan > MaxSpan + RatingMonitor.Rounding)
        {
            ReportWidestSpan($"recommended maximum of {Volts(MaxSpan)}");
        }
        else if (areSettled && isAwake && Span < MinSpan - RatingMonitor.Rounding)
        {
            socket.Findings.Error(Codes.SupplyRange, $"VDD - VEE is {Volts(Span)}, below its minimum of {Volts(MinSpan)}.", Range);
        }
    }

    private void ReportWidestSpan(string limit)
    {
        var message = $"VDD - VEE reaches {Volts(widestSpan)}, above its {limit}.";
        socket.Findings.Add(Severity.Error, Codes.OverVoltage, message, Range, widestSpanAt);
    }

    private void Sample()
    {
        if (Span > widestSpan + RatingMonitor.Rounding)
        {
            widestSpan = Span;
            widestSpanAt = socket.Simulation.Now;
        }
    }

    /// <summary>A rail must stay between VEE and VDD + 0.3 V, even in sleep.</summary>
    private PinPairRule[] AbsoluteRating(string pin)
    {
        void Report(double excess, string where) => socket.Findings.Error(
            Codes.OverVoltage,
            $"{pin} is {Volts(excess)} {where}, outside its absolute rating of VEE to VDD + {Volts(MaxAboveVdd)}.",
            "Turn VDD and VEE on before the rails between them, and off after.");

        return
        [
            new(pin, PinPairFault.Above, "VDD", (volts, top) => Report(volts - top, "above VDD")) { Margin = MaxAboveVdd },
            new(pin, PinPairFault.Below, "VEE", (volts, bottom) => Report(bottom - volts, "below VEE")),
        ];
    }

    /// <summary>The command's description asks for 40 ms and the example for 10 ms, so too short a wait is only a warning.</summary>
    public void CheckPowerDown()
    {
        var remedy = $"Send DOFF and SLPON, and hold VDD for {Sed1590Limits.SleepWait} while the supply discharges.";
        if (isAwake && socket.Rail(ChipModel.LogicSupply).IsDipping)
        {
            const string Dip = "VDD falls out of range while the chip is out of sleep, with the drive voltages on.";
            socket.Findings.Error(Codes.PowerSequence, Dip, "Keep VDD in range for as long as the drive voltages are on.");
        }
        else if (isAwake)
        {
            socket.Findings.Error(Codes.PowerSequence, "VDD goes off while the chip is out of sleep, with the drive voltages on.", remedy);
        }
        else if (socket.Simulation.Now - asleepSince is { } held && held < Sed1590Limits.SleepWait)
        {
            socket.Findings.Warning(Codes.PowerSequence, $"VDD goes off {held} after sleep on.", remedy);
        }
    }
}
