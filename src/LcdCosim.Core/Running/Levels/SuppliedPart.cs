using LcdCosim.Board;
using LcdCosim.Board.Power;
using LcdCosim.Chips;
using LcdCosim.Findings;
using LcdCosim.Kernel;
using static LcdCosim.Input.Rounded;

namespace LcdCosim.Running.Levels;

/// <summary>A host, link, gate or clock that has a supply. It says what the lack of that supply has done to the chips.</summary>
internal sealed class SuppliedPart
{
    private readonly Socket socket;
    private readonly PowerState power;
    private bool hasBeenOn;
    private Instant? lostPulseAt;

    public SuppliedPart(Socket socket, PowerState power)
    {
        this.socket = socket;
        this.power = power;
        hasBeenOn = power.IsOn;
        power.Changed += () => hasBeenOn = true;
        foreach (var driver in socket.Drivers.Where(driver => driver.IsGlue && !driver.IsFreeRunning))
        {
            driver.RoseWhileCut += NoteLostPulse;
        }
    }

    private string Name => socket.Name;

    private string Rail => power.Rail.Name;

    private IEnumerable<Chip> WorkingChips => socket.Circuit.Parts.OfType<Chip>().Where(chip => chip.Power.IsOn);

    public void Finish()
    {
        if (!hasBeenOn && socket.Type.StartsWithSupply)
        {
            var message = $"{Name} never starts, since its supply {Rail} stays under the assumed {Volts(power.OnVolts)}.";
            Warn(message, $"Turn {Rail} on before the run ends.");
        }
        else if (socket.Type.Stage == Stage.Stimulus && socket.Drivers.Min(driver => driver.FirstLostChange) is { } at)
        {
            var message = $"{Name} changes its outputs while its supply {Rail} is off, so nothing of that is sent.";
            Warn(message, $"Let {Name} wait until {Rail} is on.", at);
        }
        else if (lostPulseAt is not null)
        {
            var message = $"{Name} loses a pulse, since its supply {Rail} is off.";
            Warn(message, $"Turn {Rail} on first, or wait for it.", lostPulseAt);
        }
        else if (!power.IsOn)
        {
            ReportFloatingInputs();
        }
    }

    private void Warn(string message, string remedy, Instant? at = null) =>
        socket.Findings.Add(Severity.Warning, Codes.NoPower, message, remedy, at ?? socket.Simulation.Now);

    /// <summary>A gate's inputs move whenever the whole board comes on or goes off. That matters only to a chip that is working.</summary>
    private void NoteLostPulse()
    {
        if (lostPulseAt is null && power.Rail.FedVolts < power.Rail.OffVolts && WorkingChips.Any())
        {
            lostPulseAt = socket.Simulation.Now;
        }
    }

    /// <summary>A data bus floats between transfers on any board, so only single pins count.</summary>
    private void ReportFloatingInputs()
    {
        bool IsOurs(Pin pin) => pin.Wire.NetBits.Any(bit => socket.Drivers.Any(driver => driver.IsOn(bit)));

        foreach (var chip in WorkingChips)
        {
            var floating = chip.Pins.Where(pin => pin.Width == 1 && pin.Value == Logic.Z && IsOurs(pin)).Select(pin => pin.Name).ToList();
            if (floating.Count > 0)
            {
                Warn(
                    $"Nothing holds {LevelWords.List(floating)} of {chip.Name} as the run ends, since the supply {Rail} of {Name} is off.",
                    $"Keep {Rail} on, or pull each of those pins to its idle level, or turn {chip.Power.Rail.Name} off with {Rail}.");
            }
        }
    }
}
