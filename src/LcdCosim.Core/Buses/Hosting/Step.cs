using LcdCosim.Input;
using LcdCosim.Kernel;

namespace LcdCosim.Buses.Hosting;

/// <summary>A line of a host's program.</summary>
internal abstract record Step
{
    /// <summary>The reads in it that expect a value, and have not once been done to their end.</summary>
    public virtual IEnumerable<Place> UnreachedReads => [];

    /// <summary>Starts the step's next piece of work and gives its length, or gives null when there is no more.</summary>
    /// <param name="host">The host to do it.</param>
    /// <param name="done">How many pieces came before.</param>
    public abstract Duration? Perform(Host host, long done);

    /// <summary>A time that it takes at least, if no byte is quicker than <paramref name="secondsPerByte"/>.</summary>
    public virtual double MinSeconds(double secondsPerByte) => 0;
}

internal sealed record Wait(Duration Length) : Step
{
    public override Duration? Perform(Host host, long done) => done == 0 && Length > Duration.Zero ? Length : null;

    public override double MinSeconds(double secondsPerByte) => Length.Seconds;
}

internal sealed record Reset(Duration Width) : Step
{
    public override Duration? Perform(Host host, long done) => done == 0 ? host.PulseReset(Width) : null;

    public override double MinSeconds(double secondsPerByte) => Width.Seconds;
}

internal sealed record Send(bool IsCommand, byte[] Bytes) : Step
{
    public override Duration? Perform(Host host, long done) =>
        done < Bytes.Length ? host.Write(IsCommand, Bytes[done], isLast: done == Bytes.Length - 1) : null;

    public override double MinSeconds(double secondsPerByte) => Bytes.Length * secondsPerByte;
}

/// <summary>Lone halves of commands, with which a four-bit bus is set up.</summary>
internal sealed record SendNibbles(int[] Nibbles) : Step
{
    public override Duration? Perform(Host host, long done) => done < Nibbles.Length ? host.WriteNibble(Nibbles[done]) : null;
}

/// <summary>A run of bytes that counts up, modulo 256. With an increment of 0 it fills.</summary>
internal sealed record SendRun(bool IsCommand, long Count, int First, int Increment) : Step
{
    public override Duration? Perform(Host host, long done) =>
        done < Count ? host.Write(IsCommand, (byte)(First + (done * Increment)), isLast: done == Count - 1) : null;

    public override double MinSeconds(double secondsPerByte) => Count * secondsPerByte;
}

/// <summary>Reads a byte for each expected value. Null expects nothing, as in a dummy read.</summary>
internal sealed record Receive(bool IsCommand, IReadOnlyList<byte?> Expected, byte Mask, Place Place) : Step
{
    private bool wasDone;

    public override IEnumerable<Place> UnreachedReads => wasDone || Expected.All(value => value is null) ? [] : [Place];

    public override Duration? Perform(Host host, long done)
    {
        wasDone |= done == Expected.Count;

        // A byte is known only when its read has ended, which is when the next piece is asked for.
        if (done > 0 && Expected[(int)done - 1] is { } expected)
        {
            host.ExpectLastRead(expected, Mask, Place);
        }

        return done < Expected.Count ? host.Read(IsCommand, isLast: done == Expected.Count - 1) : null;
    }

    public override double MinSeconds(double secondsPerByte) => Expected.Count * secondsPerByte;
}

/// <summary>Reads the status until its top bit, the busy flag, is low, or the time is up.</summary>
internal sealed record Poll(Duration Timeout, Place Place) : Step
{
    private Instant started;

    public override Duration? Perform(Host host, long done)
    {
        if (done == 0)
        {
            started = host.Now;
        }
        else if (host.EndsPoll(isTimeUp: host.Now - started >= Timeout, Place))
        {
            return null;
        }

        return host.Read(isCommand: true, isLast: true);
    }

    public override double MinSeconds(double secondsPerByte) => secondsPerByte;
}

internal readonly record struct PinLevel(string Pin, Logic Value);

internal sealed record SetPins(IReadOnlyList<PinLevel> Levels) : Step
{
    public override Duration? Perform(Host host, long done)
    {
        foreach (var (pin, value) in Levels)
        {
            host.Outputs[pin].Set(value);
        }

        return null;
    }
}

/// <summary>Picks the chip selects that later transfers use.</summary>
internal sealed record Choose(IReadOnlyList<string> Pins) : Step
{
    public override Duration? Perform(Host host, long done)
    {
        host.Choose(Pins);
        return null;
    }
}

/// <summary>A list of steps, done a number of times. A whole program is a repeat of one.</summary>
internal sealed record Repeat(long Times, IReadOnlyList<Step> Steps) : Step
{
    private readonly Step[] steps = [.. Steps];

    // The place within the loop is kept here and not in an enumerator, so that a pass allocates nothing.
    private long pass;
    private int index;
    private long doneInStep;

    public override IEnumerable<Place> UnreachedReads => Times > 0 ? Steps.SelectMany(step => step.UnreachedReads) : [];

    public override double MinSeconds(double secondsPerByte) => Times * Steps.Sum(step => step.MinSeconds(secondsPerByte));

    public override Duration? Perform(Host host, long done)
    {
        if (done == 0)
        {
            pass = 0;
            index = 0;
            doneInStep = 0;
        }

        while (pass < Times && steps.Length > 0)
        {
            if (steps[index].Perform(host, doneInStep++) is { } length)
            {
                return length;
            }

            host.CountStep();
            MoveToNextStep();
        }

        return null;
    }

    private void MoveToNextStep()
    {
        doneInStep = 0;
        index++;
        if (index == steps.Length)
        {
            index = 0;
            pass++;
        }
    }
}
