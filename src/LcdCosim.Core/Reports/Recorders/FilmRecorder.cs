using LcdCosim.Panels;
using LcdCosim.Running;
using static System.FormattableString;

namespace LcdCosim.Reports.Recorders;

/// <summary>Samples the crystal of the first panel at a fixed rate, in a bounded amount of memory. The run does not notice.</summary>
internal sealed class FilmRecorder
{
    public const int MaxPixels = 2_000_000;
    public const int MaxFrames = 3000;
    public const int MaxMegabytes = 32;

    /// <summary>A pixel is far from settled if it is off by more shades than this. A grey ripples by less.</summary>
    private const int NearShades = ShadeTable.Shades / 8;

    /// <summary>A recording may start minutes after time zero, and nobody wants to watch a blank glass for that long.</summary>
    private static readonly Duration LongestLeadIn = Duration.FromSeconds(1);

    private readonly GlassLog log;
    private readonly CrystalState crystal;
    private readonly ShadeTable table;
    private readonly List<FilmFrame> frames = [];
    private readonly byte[] shades;
    private readonly byte[] lastShades;
    private Instant nextSample;
    private long packedBytes;
    private string? limitReached;

    /// <summary>Make it before the run, for a rig that <see cref="CanFilm"/> allows.</summary>
    public FilmRecorder(Rig rig)
    {
        log = rig.GlassLogs[0];
        crystal = new CrystalState(Glass);
        table = new ShadeTable(Glass.Properties.Crystal);
        shades = new byte[crystal.Squares.Length];
        lastShades = new byte[shades.Length];
        crystal.Moving += SampleUpTo;
    }

    private Glass Glass => log.Glass;

    public static bool CanFilm(Rig rig) => rig.Glasses is [var glass, ..] && glass.Rows.Count * glass.ColumnCount <= MaxPixels;

    /// <summary>Call once the run has been judged. A glass that was never driven gives one blank frame.</summary>
    public Film Finish(RunResult result)
    {
        var end = log.End ?? throw new InvalidOperationException("The run has not been judged.");
        SampleUpTo(Instant.Max(result.End, Instant.Zero + Film.Step));
        var leadIn = frames[0];
        if (leadIn.To - leadIn.From > LongestLeadIn)
        {
            frames[0] = leadIn with { From = leadIn.To - LongestLeadIn };
        }

        return new Film
        {
            Rows = result.Screens.Kept.Select(screen => screen.Screen.Image.Rows).Append(end.Picture.Rows).Max(),
            Columns = Glass.ColumnCount,
            Mounting = Glass.Layout.Mounting,
            Mirror = end.Mirror,
            TextLayout = end.TextLayout,
            Frames = frames,
            LimitReached = limitReached,
            Still = end.Picture.IsDriven ? StillIfFar(end.Picture) : null,
        };
    }

    /// <summary>Takes every sample that is due before this time. The crystal does not move in between, so they are all alike.</summary>
    private void SampleUpTo(Instant time)
    {
        if (nextSample >= time || limitReached is not null)
        {
            return;
        }

        var from = nextSample;
        while (nextSample < time)
        {
            nextSample += Film.Step;
        }

        ReadShades();
        if (frames.Count > 0 && shades.AsSpan().SequenceEqual(lastShades))
        {
            frames[^1] = frames[^1] with { To = nextSample };
            return;
        }

        Keep(new FilmFrame(from, nextSample, new PackedShades(shades)));
    }

    private void ReadShades()
    {
        var squares = crystal.Squares[..(Glass.Rows.InUse * Glass.ColumnCount)];
        for (var pixel = 0; pixel < squares.Length; pixel++)
        {
            shades[pixel] = table.ShadeOf(squares[pixel]);
        }

        shades.AsSpan(squares.Length).Clear();
    }

    private void Keep(FilmFrame frame)
    {
        packedBytes += frame.Shades.Bytes;
        if (frames.Count == MaxFrames)
        {
            limitReached = Invariant($"{MaxFrames:N0} frames");
        }
        else if (packedBytes > MaxMegabytes << 20)
        {
            limitReached = Invariant($"{MaxMegabytes} MB of packed frames");
        }
        else
        {
            frames.Add(frame);
            shades.CopyTo(lastShades, 0);
        }
    }

    private PackedShades? StillIfFar(Picture picture)
    {
        var settled = new byte[shades.Length];
        var isFar = false;
        for (var pixel = 0; pixel < picture.Rows * picture.Columns; pixel++)
        {
            var rms = picture.Rms(pixel / picture.Columns, pixel % picture.Columns);
            settled[pixel] = table.ShadeOf(rms * rms);
            isFar |= Math.Abs(settled[pixel] - lastShades[pixel]) > NearShades;
        }

        return isFar ? new PackedShades(settled) : null;
    }
}
