using LcdCosim.Api;
using LcdCosim.Kernel;

namespace LcdCosim;

/// <summary>An input of a <see cref="CustomPart"/>, or a net that a <see cref="Script"/> watches.</summary>
public sealed class InputPin
{
    private Binding? connection;

    internal InputPin(string name, int width)
    {
        Name = name;
        Width = width;
    }

    /// <summary>The value now.</summary>
    public Bits Value => new(Connection.Pin.Value);

    /// <summary>The value just before this instant, which is what a clock edge in it samples.</summary>
    public Bits Before => new(Connection.Pin.Before);

    internal string Name { get; }

    internal int Width { get; }

    private Binding Connection => connection ?? throw new InvalidOperationException($"{Name} can be used only during a run.");

    /// <summary>Waits for the next change from low to high.</summary>
    /// <exception cref="TimeoutException">It did not come within the simulated time allowed.</exception>
    public Task Rise(Duration? timeout = null) => Until(pin => pin.Rose, "rise", timeout);

    /// <summary>Waits for the next change from high to low.</summary>
    /// <exception cref="TimeoutException">It did not come within the simulated time allowed.</exception>
    public Task Fall(Duration? timeout = null) => Until(pin => pin.Fell, "fall", timeout);

    /// <summary>Waits for the next change of any kind.</summary>
    /// <exception cref="TimeoutException">It did not come within the simulated time allowed.</exception>
    public Task Change(Duration? timeout = null) => Until(pin => pin.Changed, "change", timeout);

    internal void Connect(Coroutine owner, Wire wire, Duration? timeLimit) =>
        connection = new Binding(owner, new Pin(owner, Name, wire), timeLimit);

    private Task Until(Func<Pin, bool> isMet, string what, Duration? timeout)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(timeout?.Picoseconds ?? 0, nameof(timeout));
        var (owner, pin, timeLimit) = Connection;
        return owner.Until(() => isMet(pin), $"a {what} of {Name}", timeout ?? timeLimit);
    }

    private sealed record Binding(Coroutine Owner, Pin Pin, Duration? Timeout);
}

/// <summary>An output of a <see cref="CustomPart"/>. It starts at Z.</summary>
public sealed class OutputPin
{
    internal OutputPin(string name, int width)
    {
        Name = name;
        Width = width;
    }

    internal string Name { get; }

    internal int Width { get; }

    internal Driver? Driver { get; set; }

    /// <summary>Drives a value, now or after a delay. Values that are already on their way still arrive.</summary>
    public void Drive(Bits value, Duration after = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(after.Picoseconds, nameof(after));
        var driver = Driver ?? throw new InvalidOperationException($"{Name} can be used only during a run.");
        driver.SetAfter(after, value.ToLogic(Width));
    }
}
