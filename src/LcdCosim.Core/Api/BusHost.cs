using LcdCosim.Api;
using LcdCosim.Buses.Hosting;
using LcdCosim.Input;

namespace LcdCosim;

/// <summary>A host of the bench, with the timing that the bench gives it. Await each call before the next.</summary>
public sealed class BusHost
{
    private static readonly Duration PollInterval = Duration.FromMicroseconds(1);

    private readonly Coroutine script;
    private readonly Host host;
    private bool isBusy;

    internal BusHost(Coroutine script, Host host)
    {
        this.script = script;
        this.host = host;
    }

    /// <summary>Holds RES low for the given time.</summary>
    public Task Reset(Duration width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width.Picoseconds, nameof(width));
        return Do(new Reset(width), Host.ResetPin);
    }

    /// <summary>Writes commands.</summary>
    public Task Command(params byte[] bytes) => Do(new Send(IsCommand: true, bytes));

    /// <summary>Writes data.</summary>
    public Task Write(params byte[] bytes) => Do(new Send(IsCommand: false, bytes));

    /// <summary>Reads a byte of data.</summary>
    public Task<Bits> Read() => Read(isCommand: false);

    /// <summary>Reads the status, or the register that a command has pointed at.</summary>
    public Task<Bits> ReadStatus() => Read(isCommand: true);

    /// <summary>Sets one of the host's pins, such as GPIO0, at once.</summary>
    public Task Set(string pin, Bits value)
    {
        var (name, driver) = Script.Find(host.Outputs, output => output.Key, pin, $"wired pin of {host.Name}");
        return Do(new SetPins([new PinLevel(name, value.ToLogic(driver.Width))]));
    }

    private async Task<Bits> Read(bool isCommand)
    {
        await Do(new Receive(isCommand, [null], Mask: 0, Place.Nowhere));
        return new Bits(host.LastRead);
    }

    private async Task Do(Step step, string? neededPin = null)
    {
        if (isBusy)
        {
            throw new InvalidOperationException($"{host.Name} is busy: await its last call.");
        }

        if (neededPin is not null && !host.Outputs.ContainsKey(neededPin))
        {
            throw new InvalidOperationException($"{host.Name} has no {neededPin} wired.");
        }

        isBusy = true;
        while (!host.IsDone)
        {
            await script.Sleep(PollInterval);
        }

        for (var done = 0L; step.Perform(host, done) is { } length; done++)
        {
            await script.Sleep(length);
        }

        isBusy = false;
    }
}
