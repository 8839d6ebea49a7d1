namespace LcdCosim.Panels;

/// <summary>Works out from a drive what each pixel was meant to show, and what it does. Pixels are numbered row by row.</summary>
internal sealed class PixelMeter
{
    /// <summary>Below this RMS the rails are off, and no contrast setting would show anything.</summary>
    public const double MinDriveVolts = 0.05;

    private const sbyte NotAddressed = -1;

    private readonly MeasuredDrive drive;
    private readonly int columns;
    private readonly int frames;

    // In how many of the frames each pixel is meant to be lit, and everything that any frame means for it.
    private readonly sbyte[] litFrames;
    private readonly Intent[] intents;

    public PixelMeter(MeasuredDrive drive)
    {
        this.drive = drive;
        columns = drive.Columns;
        frames = drive.Window.Count;
        litFrames = new sbyte[drive.Rows * columns];
        intents = new Intent[litFrames.Length];
        Rms = frames > 0 ? drive.Rms(drive.Glass.NewWaves(drive.Rows)) : new double[litFrames.Length];
        ReadIntents();
        Lit = GroupOf(frames);
        Unlit = GroupOf(0);
        OnRms = Lit?.MeanRms ?? TextbookRms(lit: true);
        OffRms = Unlit?.MeanRms ?? TextbookRms(lit: false);
    }

    public double[] Rms { get; }

    public PixelGroup? Lit { get; }

    public PixelGroup? Unlit { get; }

    public double OnRms { get; }

    public double OffRms { get; }

    private bool IsDriven => OnRms >= MinDriveVolts;

    /// <summary>What each pixel shows with the contrast set right.</summary>
    public PixelImage ReadImage() => new(columns, string.Create(Rms.Length, this, (states, meter) =>
    {
        for (var pixel = 0; pixel < states.Length; pixel++)
        {
            states[pixel] = meter.StateOf(pixel);
        }
    }));

    public int CountMisread()
    {
        var misread = 0;
        for (var pixel = 0; pixel < Rms.Length && IsDriven; pixel++)
        {
            var isWrong = intents[pixel] switch
            {
                Intent.Lit => !IsAboveMidpoint(pixel),
                Intent.Unlit => IsAboveMidpoint(pixel),
                _ => false,
            };
            misread += isWrong ? 1 : 0;
        }

        return misread;
    }

    public List<GreyLevel> FindGreys()
    {
        var greys = new List<GreyLevel>();
        for (var lit = 1; lit < drive.Cycle; lit++)
        {
            var inWindow = lit * frames / drive.Cycle;
            if (GroupOf(inWindow) is { } pixels)
            {
                var litByFrame = drive.Window.Select(frame => CountLit(frame, inWindow)).ToList();
                greys.Add(new GreyLevel(lit, drive.Cycle, pixels, InStep: (litByFrame.Max() - litByFrame.Min()) / (double)pixels.Count));
            }
        }

        return greys;
    }

    private char StateOf(int pixel)
    {
        if (!IsDriven)
        {
            return Picture.Off;
        }

        var isOn = intents[pixel] switch
        {
            Intent.Lit or Intent.Unlit => IsAboveMidpoint(pixel),
            Intent.Lit | Intent.Unlit when drive.Cycle > 1 => 2 * litFrames[pixel] >= frames,

            // The picture is changing, and the newest frame has the last word.
            Intent.Lit | Intent.Unlit => drive.Window[^1].Intent.Pixels[pixel] == Intent.Lit,
            _ => false,
        };
        if (intents[pixel] >= Intent.Uncertain)
        {
            return Picture.Unknown;
        }

        return isOn ? Picture.On : Picture.Off;
    }

    private bool IsAboveMidpoint(int pixel) => Rms[pixel] > (OnRms + OffRms) / 2;

    private void ReadIntents()
    {
        foreach (var frame in drive.Window)
        {
            var meant = frame.Intent.Pixels;
            for (var pixel = 0; pixel < meant.Length; pixel++)
            {
                intents[pixel] |= meant[pixel];
                litFrames[pixel] += (sbyte)((meant[pixel] & Intent.Lit) != 0 ? 1 : 0);
            }
        }

        for (var pixel = 0; pixel < intents.Length; pixel++)
        {
            if ((intents[pixel] & (Intent.Lit | Intent.Unlit)) == 0)
            {
                litFrames[pixel] = NotAddressed;
            }
        }
    }

    /// <summary>How many the frame lights, of the pixels that are lit in so many frames.</summary>
    private int CountLit(Frame frame, int litIn)
    {
        var meant = frame.Intent.Pixels;
        var count = 0;
        for (var pixel = 0; pixel < meant.Length; pixel++)
        {
            count += litFrames[pixel] == litIn && (meant[pixel] & Intent.Lit) != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>The pixels that are lit in so many frames, or null if there are none.</summary>
    private PixelGroup? GroupOf(int litIn)
    {
        var first = Array.IndexOf(litFrames, (sbyte)litIn);
        if (first < 0)
        {
            return null;
        }

        var count = 0;
        var sum = 0.0;
        var weakest = first;
        var strongest = first;
        for (var pixel = first; pixel < Rms.Length; pixel++)
        {
            if (litFrames[pixel] == litIn)
            {
                count++;
                sum += Rms[pixel];
                weakest = Rms[pixel] < Rms[weakest] ? pixel : weakest;
                strongest = Rms[pixel] > Rms[strongest] ? pixel : strongest;
            }
        }

        var mean = sum / count;
        return new PixelGroup(count, mean, Describe(weakest), Describe(strongest), Describe(NearestTo(mean, first)));
    }

    /// <summary>Of the pixels that are lit as often as the first, the one whose RMS is nearest to these volts.</summary>
    private int NearestTo(double volts, int first)
    {
        var nearest = first;
        for (var pixel = first; pixel < Rms.Length; pixel++)
        {
            if (litFrames[pixel] == litFrames[first] && Math.Abs(Rms[pixel] - volts) < Math.Abs(Rms[nearest] - volts))
            {
                nearest = pixel;
            }
        }

        return nearest;
    }

    private PixelRms Describe(int pixel) => new(pixel / columns, pixel % columns, Rms[pixel]);

    /// <summary>
    /// The level of a state that no pixel is in throughout. A pixel's square has the term -2 x correlation. So turning it round in a
    /// frame, which reverses that frame's correlation, adds four times that. Edges are taken as ideal.
    /// </summary>
    private double TextbookRms(bool lit)
    {
        var addressed = litFrames.Length - litFrames.AsSpan().Count(NotAddressed);
        if (drive.Rows == 1 || addressed == 0)
        {
            return 0;
        }

        var squares = drive.Rms(new ClosedFormWaves(drive.Rows, columns, times: default));
        foreach (ref var value in squares.AsSpan())
        {
            value *= value;
        }

        var correlation = new double[squares.Length];
        var seconds = drive.Length.Seconds;
        foreach (var frame in drive.Window)
        {
            Array.Clear(correlation);
            FrameIntent.Correlate(frame, correlation);
            for (var pixel = 0; pixel < squares.Length; pixel++)
            {
                var isLit = correlation[pixel] < 0;
                squares[pixel] += isLit == lit ? 0 : 4 * correlation[pixel] / seconds;
            }
        }

        return squares.Where((_, pixel) => litFrames[pixel] != NotAddressed).Sum(square => Math.Sqrt(Math.Max(0, square))) / addressed;
    }
}
