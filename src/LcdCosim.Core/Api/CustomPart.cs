using LcdCosim.Api;
using LcdCosim.Board;
using LcdCosim.Findings;
using LcdCosim.Kernel;

namespace LcdCosim;

/// <summary>A logic part of your own. Declare its pins in the constructor, and write what it does as straight-line code.</summary>
public abstract class CustomPart
{
    private readonly List<InputPin> inputs = [];
    private readonly List<OutputPin> outputs = [];
    private Body? body;

    internal PartType Type => new("custom part", Pins, [], Build);

    /// <summary>The simulated time.</summary>
    protected Instant Now => Running.Now;

    private PinSpec[] Pins =>
    [
        .. inputs.Select(pin => PinSpec.Input(pin.Name, width: pin.Width)),
        .. outputs.Select(pin => PinSpec.Output(pin.Name, width: pin.Width)),
    ];

    private Body Running => body ?? throw new InvalidOperationException("A part can do this only during a run.");

    /// <summary>Declares an input. A two-way pin is an input and an output on the same net.</summary>
    protected InputPin Input(string name, int width = 1) => Declare(inputs, new InputPin(name, width), name, width);

    /// <summary>Declares an output.</summary>
    protected OutputPin Output(string name, int width = 1) => Declare(outputs, new OutputPin(name, width), name, width);

    /// <summary>Lets simulated time pass.</summary>
    protected Task Wait(Duration length) => Running.Sleep(length);

    /// <summary>Adds a finding to the results. An error makes the run fail.</summary>
    protected void Report(Severity severity, string code, string message, string remedy) =>
        Running.Findings.Add(severity, code, message, remedy);

    /// <summary>What the part does, from time zero. It need never return: the run does not wait for it.</summary>
    protected abstract Task Run();

    private T Declare<T>(List<T> pins, T pin, string name, int width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, Logic.MaxWidth);
        if (Pins.Any(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
        {
            throw new ArgumentException($"The part has a pin {name} already.", nameof(name));
        }

        pins.Add(pin);
        return pin;
    }

    private Body Build(Socket socket)
    {
        if (body is not null)
        {
            throw new InvalidOperationException($"{socket.Name} has been run. Add a new one.");
        }

        body = new Body(socket, this);
        inputs.ForEach(pin => pin.Connect(body, socket.Wire(pin.Name), timeLimit: null));
        outputs.ForEach(pin => pin.Driver = socket.Output(pin.Name));
        return body;
    }

    private sealed class Body(Socket socket, CustomPart part) : Coroutine(socket.Simulation, socket.Name)
    {
        public Reporter Findings => socket.Findings;

        protected override Task Begin() => part.Run();
    }
}
