using LcdCosim.Kernel;

namespace LcdCosim.Timing;

/// <summary>The moments of a plain pin, for limits on its pulses.</summary>
internal sealed class PinMoments(string pin)
{
    public Moment Rise { get; } = new($"{pin} rise");

    public Moment Fall { get; } = new($"{pin} fall");
}

/// <summary>Marks each rise and fall of a pin.</summary>
internal sealed class EdgeMonitor(Checker checker, Pin pin, PinMoments moments)
{
    private readonly Marker rise = checker[moments.Rise];
    private readonly Marker fall = checker[moments.Fall];

    public void Evaluate()
    {
        if (pin.Rose)
        {
            rise.Mark(pin.Edge);
        }
        else if (pin.Fell)
        {
            fall.Mark(pin.Edge);
        }
    }

    public void Forget()
    {
        rise.Forget();
        fall.Forget();
    }
}
