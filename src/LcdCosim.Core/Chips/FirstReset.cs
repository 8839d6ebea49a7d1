using LcdCosim.Findings;
using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Chips;

/// <summary>
/// A reset that is low from the start, or comes out of X or Z, has no falling edge. In a recording it may have been low before, so its
/// width cannot be judged, though it can be seen to be short. Any other run shows the power-up, so there the pin falls when it is first
/// low.
/// </summary>
internal sealed class FirstReset(Chip chip, Pin reset)
{
    private readonly bool showsPowerUp = !chip.Findings.IsOfRecording;
    private Edge? fall;
    private bool hasBeenHigh;

    // Many designs are low for a moment at power-up, and reset the chip later. So that pulse is judged only if a transfer relies on it.
    private Pulse? shortAtPowerUp;

    /// <summary>Call when the pin changes.</summary>
    public void Follow()
    {
        if (!hasBeenHigh)
        {
            FollowFirstPulse();
        }
        else if (reset.IsLow && shortAtPowerUp is { } replaced)
        {
            StopWaitingForTransfer();
            WarnIfShort(replaced, "A later reset takes its place.", $"Start with {reset.Name} high, or hold it low for longer.");
        }
    }

    private void FollowFirstPulse()
    {
        if (reset.IsHigh && fall is { } start)
        {
            End(new Pulse(start, reset.Edge));
        }

        hasBeenHigh = reset.IsHigh;
        fall = reset.IsLow ? reset.Edge : null;
        if (showsPowerUp && reset.IsLow && chip.Now > chip.Power.OnSince)
        {
            chip.Checker[Controller.ResetPulse.Fall].Mark(reset.Edge);
        }
    }

    private void End(Pulse pulse)
    {
        if (!showsPowerUp)
        {
            var remedy = $"Hold {reset.Name} low for {Rule()?.Required}. If it was low before the waveform starts, start that earlier.";
            WarnIfShort(pulse, "Its fall was not seen.", remedy);
        }
        else if (pulse.Fall.Reached == chip.Power.OnSince)
        {
            EndAtPowerUp(pulse);
        }
    }

    private void EndAtPowerUp(Pulse pulse)
    {
        if (pulse.Width < Rule()?.Required)
        {
            shortAtPowerUp = pulse;
            chip.Journal.Recorded += MeasureAtTransfer;
        }
        else
        {
            Measure(pulse);
        }
    }

    private void MeasureAtTransfer(Transfer transfer)
    {
        if (transfer.Kind != TransferKind.Aside && shortAtPowerUp is { } pulse)
        {
            StopWaitingForTransfer();

            // The byte has been taken, so the violation names it and does not wait for the next.
            var wasInTransfer = chip.Journal.IsInTransfer;
            chip.Journal.IsInTransfer = false;
            Measure(pulse);
            chip.Journal.IsInTransfer = wasInTransfer;
        }
    }

    private void StopWaitingForTransfer()
    {
        shortAtPowerUp = null;
        chip.Journal.Recorded -= MeasureAtTransfer;
    }

    private void Measure(Pulse pulse)
    {
        chip.Checker[Controller.ResetPulse.Fall].Mark(pulse.Fall);
        chip.Checker[Controller.ResetPulse.Rise].Mark(pulse.Rise);
    }

    private void WarnIfShort(Pulse pulse, string whyNoViolation, string remedy)
    {
        if (Rule() is { } rule && pulse.Width < rule.Required)
        {
            var message = $"{reset.Name} is seen low for only {pulse.Width}, and {rule.Limit.Symbol} needs {rule.Required}.";
            chip.Findings.Add(Severity.Warning, Codes.ShortReset, $"{message} {whyNoViolation}", remedy, pulse.Rise.Reached);
        }
    }

    private Rule? Rule() =>
        chip.Checker.Rules.FirstOrDefault(rule => rule.Limit.From == Controller.ResetPulse.Fall && !rule.Limit.IsMaximum);

    private sealed record Pulse(Edge Fall, Edge Rise)
    {
        public Duration Width => Rise.Left - Fall.Reached;
    }
}
