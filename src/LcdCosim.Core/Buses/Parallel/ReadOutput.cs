using LcdCosim.Kernel;

namespace LcdCosim.Buses.Parallel;

/// <summary>
/// Read data is X from the strobe until <paramref name="Access"/>, stays for <paramref name="Hold"/> after it, is X again, and
/// floats at <paramref name="Release"/>.
/// </summary>
internal readonly record struct ReadTiming(Duration Access, Duration Hold, Duration Release);

/// <summary>Puts a chip's answer on its data pins, with the datasheet's delays.</summary>
internal sealed class ReadOutput(Driver driver, ReadTiming timing)
{
    /// <summary>What the chip is answering, or null if no read is under way.</summary>
    public Logic? Answer { get; private set; }

    public void Begin(Logic answer)
    {
        Answer = answer;
        driver.CancelPlanned();
        driver.Set(Unsettled(answer));
        driver.SetAfter(timing.Access, answer);
    }

    public void End()
    {
        Answer = null;
        driver.CancelPlanned();
        if (timing.Release > timing.Hold)
        {
            driver.SetAfter(timing.Hold, Unsettled(driver.Value));
        }

        driver.SetAfter(timing.Release, Logic.AllZ(driver.Width));
    }

    /// <summary>X on each bit that the value drives.</summary>
    private Logic Unsettled(Logic value) => Logic.AllX(driver.Width).Merged(value, value.Floating);
}
