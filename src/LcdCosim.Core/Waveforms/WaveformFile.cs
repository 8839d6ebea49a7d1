using LcdCosim.Findings;
using LcdCosim.Input;
using LcdCosim.Waveforms.Csv;
using LcdCosim.Waveforms.Sigrok;
using LcdCosim.Waveforms.Vcd;

namespace LcdCosim.Waveforms;

/// <summary>Opens a waveform in whatever format its content shows.</summary>
internal static class WaveformFile
{
    public const string Formats = "Give a VCD, an FST, a sigrok session (.sr) or a CSV of samples.";

    /// <summary>Opens a file, a pipe, or standard input for "-".</summary>
    public static Waveform Open(string path, ReadOptions options) =>
        Open(InputFile.Open(path, Place.Nowhere, ReadLimits.MaxBytes), options);

    private static FileWaveform Open(InputFile file, ReadOptions options)
    {
        try
        {
            var waveform = Recognise(file, options);
            waveform.CheckResolution();
            return waveform;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FileWaveform Recognise(InputFile file, ReadOptions options)
    {
        var source = new TextSource(file);
        if (source.Head.StartsWith("PK\x03\x04"u8))
        {
            RefuseIfPacked(source, "a zip");
            return WithUsableUnit(options, unit => new SigrokFile(file, options, unit));
        }

        if (Fst2Vcd.IsFst(source.Head))
        {
            RefuseIfPacked(source, "an FST dump");
            var converted = Fst2Vcd.Convert(file);
            file.Dispose();
            return Open(converted, options);
        }

        if (ForeignFormatOf(source.Head) is { } foreign)
        {
            throw foreign.Refusal(file.Place);
        }

        var head = Decoding.Whole(source.Head);
        if (Decoding.IsBinary(head))
        {
            throw file.Place.Error("This is a binary file of an unknown kind.", Formats);
        }

        if (source.Head.Length < Decoding.HeadBytes && string.IsNullOrWhiteSpace(head))
        {
            throw file.Place.Error("The file is empty.", "Check that the capture or the simulation ran to its end.");
        }

        var waveform = VcdHeader.IsStartOf(head)
            ? WithUsableUnit(options, unit => new VcdFile(source, options, unit))
            : WithUsableUnit(options, unit => new CsvFile(source, options, unit));
        if (waveform.Signals.Select(signal => signal.Name).FirstOrDefault(source.HadToGuess) is { } name)
        {
            var guess = new CodePageGuess(file.Place, name);
            waveform.RemarkList.Add(new Remark(Severity.Warning, Codes.CodePage, guess.Message, guess.Remedy));
        }

        return waveform;
    }

    private static void RefuseIfPacked(TextSource source, string content)
    {
        if (source.IsPacked)
        {
            throw source.File.Place.Error($"This is {content} inside a gzip.", "Run gunzip on it.");
        }
    }

    /// <summary>The file's own unit stands, unless the file can be read only with the one that the user gave.</summary>
    private static FileWaveform WithUsableUnit(ReadOptions options, Func<StatedUnit, FileWaveform> open)
    {
        if (SampleClock.GivenIn(options) is null)
        {
            return open(StatedUnit.Believed);
        }

        // If neither unit will do, the last attempt throws the error of the file as it stands.
        return TryOpen(StatedUnit.Believed) ?? TryOpen(StatedUnit.Replaced) ?? open(StatedUnit.Believed);

        FileWaveform? TryOpen(StatedUnit unit)
        {
            try
            {
                // Opening a dump reads only its start, and a unit that is too long shows at its end.
                var waveform = open(unit);
                if (waveform is VcdFile && (unit == StatedUnit.Replaced || waveform.RemarkList.IsTimescaleUnused))
                {
                    waveform.Survey();
                }

                return waveform;
            }
            catch (InputException)
            {
                return null;
            }
        }
    }

    private static ForeignFormat? ForeignFormatOf(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("GHDLwave"u8) => new("a GHW dump", "Run GHDL with --vcd=FILE.vcd in place of --wave."),
        _ when head.StartsWith("<SALEAE>"u8) => new("Saleae's binary export", "In Logic 2, choose File > Export Data, and CSV."),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => new("an Office document", "Save the sheet as CSV."),
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x37, 0x7A, 0xBC, ..] =>
            new("a bzip2, xz, zstd or 7z archive", "Unpack it, or pipe it in and give - as the file."),
        _ => null,
    };
}
