using System.Globalization;
using System.IO.Compression;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>The zip that a session is stored in.</summary>
internal sealed class SigrokArchive : IDisposable
{
    private const int MaxMetadataBytes = 1 << 20;

    private readonly ZipArchive zip;

    public SigrokArchive(InputFile file)
    {
        Place = file.Place;
        try
        {
            zip = new ZipArchive(file.OpenStream());

            // The directory is read on first use, and its faults belong here.
            _ = zip.Entries;
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw Damaged("its directory is missing or broken");
        }
    }

    public Place Place { get; }

    public static bool IsDamage(Exception fault) =>
        fault is InvalidDataException or IOException or NotSupportedException or ArgumentException;

    public InputException Damaged(string how) =>
        Place.Error($"The archive is damaged or cut off: {how}.", "Save the session or copy the file again.");

    public string ReadMetadata()
    {
        var metadata = zip.GetEntry("metadata") ?? throw ForeignContent().Refusal(Place);
        var version = zip.GetEntry("version") is { } entry ? ReadText(entry).Trim() : null;
        if (version is not (null or "1" or "2"))
        {
            throw Place.Error($"The session is of version {Decoding.Quote(version)}, not 1 or 2.", "Export it as VCD.");
        }

        return ReadText(metadata);
    }

    /// <summary>The entry of that name (version 1), or the chunks NAME-1, NAME-2 and so on (version 2).</summary>
    public SigrokChunks OpenSamples(string name)
    {
        var chunks = zip.GetEntry(name) is { } whole ? [whole] : NumberedChunks(name + "-");
        if (chunks.Sum(chunk => (double)(ulong)chunk.Length) > ReadLimits.MaxBytes)
        {
            throw Place.Error($"The session unpacks to over the limit of {InputFile.Size(ReadLimits.MaxBytes)}.", "Record less.");
        }

        if (chunks.Count == 0)
        {
            throw Place.Error($"The session has no samples under {Decoding.Quote(name)}.", "Run the capture, then save it again.");
        }

        return new SigrokChunks(this, chunks);
    }

    public void Dispose() => zip.Dispose();

    private List<ZipArchiveEntry> NumberedChunks(string prefix)
    {
        var count = zip.Entries.Count(entry => entry.FullName.StartsWith(prefix, StringComparison.Ordinal));
        var chunks = new List<ZipArchiveEntry>();
        for (var number = 1; number <= count; number++)
        {
            var name = prefix + number.ToString(CultureInfo.InvariantCulture);
            chunks.Add(zip.GetEntry(name) ?? throw Damaged($"{Decoding.Quote(name)} is missing"));
        }

        return chunks;
    }

    private string ReadText(ZipArchiveEntry entry)
    {
        if (entry.Length is < 0 or > MaxMetadataBytes)
        {
            throw Damaged($"its {entry.FullName} is larger than the limit of {InputFile.Size(MaxMetadataBytes)}");
        }

        using var chunks = new SigrokChunks(this, [entry]);
        var bytes = new byte[entry.Length];
        return Decoding.Whole(bytes.AsSpan(0, chunks.Read(bytes)));
    }

    /// <summary>What a zip without a session's metadata is, going by its entries.</summary>
    private ForeignFormat ForeignContent()
    {
        if (Has("meta.json"))
        {
            return new("a Saleae capture (.sal)", "In Logic 2, choose File > Export Data, and CSV.");
        }

        if (Has("header"))
        {
            return new("a DSView session (.dsl)", "In DSView, choose File > Export, and CSV or VCD.");
        }

        if (Has("[Content_Types].xml") || Has("mimetype"))
        {
            return new("an office document", "Save the sheet as CSV.");
        }

        return new("a zip archive with no sigrok session", "Unpack it, and name the waveform file in it.");
    }

    private bool Has(string entry) => zip.GetEntry(entry) is not null;
}
