using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Board;

/// <summary>
/// A resistor between two logic nets. It passes the level of a driven end to an end that is not driven, whichever way round that is.
/// So two drivers that it separates never fight. The voltages and resistances that result are worked out for its whole group of nets.
/// </summary>
internal sealed class SeriesResistor : Part
{
    private SeriesResistor(Socket socket)
        : base(socket.Simulation, socket.Name, Evaluation.EveryDelta)
    {
        Place = socket.Place;
        var ohms = socket.Settings.Need(Tolerances.OhmsKey, Name).Spread(Tolerances.Ohms.Read);
        Ohms = Simulation.PickSlowing(Tolerances.Widened(ohms, socket.Settings));
        A = new End(this, socket.Wire("A"));
        B = new End(this, socket.Wire("B"));
    }

    public static PartType Type { get; } = AnalogParts.Resistor with
    {
        Pins = [PinSpec.InOut("A"), PinSpec.InOut("B")],
        Build = socket => new SeriesResistor(socket),
    };

    public Place Place { get; }

    /// <summary>With this run's value as the typical figure.</summary>
    public Spread<double> Ohms { get; }

    public End A { get; }

    public End B { get; }

    public IEnumerable<Driver> Drivers => [A.Driver, A.Pull, B.Driver, B.Pull];

    protected override void Evaluate()
    {
        A.Follow(B);
        B.Follow(A);
    }

    /// <summary>One end, with the two drivers by which it passes on what the other end has.</summary>
    internal sealed class End
    {
        private readonly Pin pin;

        public End(SeriesResistor resistor, Wire wire)
        {
            Bit = wire.NetBits.Single();
            pin = new Pin(resistor, "", wire);
            Driver = new Driver(resistor.Simulation, resistor.Name, wire) { Ohms = resistor.Ohms };
            Pull = new Driver(resistor.Simulation, resistor.Name, wire, Strength.Weak) { Ohms = resistor.Ohms };

            // A driver may let go with no change of level, which the pin does not see.
            Bit.Net.Updating += resistor.Wake;
        }

        public NetBit Bit { get; }

        /// <summary>It passes on the level of a strong driver.</summary>
        public Driver Driver { get; }

        /// <summary>It passes on the level of a pull.</summary>
        public Driver Pull { get; }

        private bool IsDriven => Bit.Net.DrivenBy(Strength.Strong, except: Driver).Slice(Bit.Bit, 1) != Logic.Z;

        private bool IsPulled => Bit.Net.DrivenBy(Strength.Weak, except: Pull).Slice(Bit.Bit, 1) != Logic.Z;

        public void Follow(End other)
        {
            var passesDrive = other.IsDriven && !IsDriven;
            var passesPull = other.IsPulled && !IsPulled && !other.IsDriven;
            Send(Driver, passesDrive ? other.pin.Value : Logic.Z, other.pin);
            Send(Pull, passesPull ? other.pin.Value : Logic.Z, other.pin);
        }

        private static void Send(Driver driver, Logic level, Pin from)
        {
            driver.Path = from.Changed ? from.Path : driver.Path;
            driver.Set(level, from.IsSloped ? from.Edge.Reached - from.Edge.Left : Duration.Zero);
        }
    }
}
