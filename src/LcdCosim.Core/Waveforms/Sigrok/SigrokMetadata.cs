using System.Globalization;
using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>A recorded channel, by its number in the session: logic channel N is bit N - 1 of a sample.</summary>
internal sealed record SigrokProbe(string Key, int Number, string Name, SignalKind Kind);

/// <summary>What a session's INI file says about its one device.</summary>
internal sealed partial class SigrokMetadata
{
    private const string SaveAgain = "Save the session again from PulseView or sigrok-cli.";

    public SigrokMetadata(string text, Place place)
    {
        if (Device().Count(text) > 1)
        {
            throw place.Error("The session holds more than one device.", "Save each device's capture as a session of its own.");
        }

        var settings = new Dictionary<string, string>();
        foreach (Match setting in Setting().Matches(text))
        {
            settings[setting.Groups["key"].Value] = Unescaped(setting.Groups["value"].Value).Trim();
        }

        LogicName = settings.GetValueOrDefault("capturefile", "logic-1");
        Clock = settings.TryGetValue("samplerate", out var rate) ? SampleClock.StatedIn($"samplerate {rate}") : null;
        Probes = [.. settings.Select(setting => Probe(setting.Key, setting.Value)).OfType<SigrokProbe>().OrderBy(probe => probe.Number)];
        if (Probes.Count is 0 or > ReadLimits.MaxChannels)
        {
            throw place.Error($"The session names {Probes.Count} channels, not from 1 to {ReadLimits.MaxChannels}.", SaveAgain);
        }

        if (Probes.Any(probe => probe.Kind == SignalKind.Logic))
        {
            var valid = int.TryParse(
                settings.GetValueOrDefault("unitsize"),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var size);
            UnitSize = valid && size is > 0 and <= ReadLimits.MaxChannels / 8
                ? size
                : throw place.Error($"The session's unitsize is missing, or not from 1 to {ReadLimits.MaxChannels / 8}.", SaveAgain);
        }
    }

    public string LogicName { get; }

    /// <summary>The bytes of one logic sample, or 0 if there are no logic channels.</summary>
    public int UnitSize { get; }

    public SampleClock? Clock { get; }

    public IReadOnlyList<SigrokProbe> Probes { get; }

    /// <summary>GLib's key files double a backslash, and write blanks as \s, \t, \n and \r.</summary>
    private static string Unescaped(string value) => Escape().Replace(value, escape => escape.Value == @"\\" ? @"\" : " ");

    private static SigrokProbe? Probe(string key, string name)
    {
        var match = ProbeKey().Match(key);
        var kind = match.Groups[1].Value == "probe" ? SignalKind.Logic : SignalKind.Analog;
        if (!match.Success)
        {
            return null;
        }

        return new(key, int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture), name.Length > 0 ? name : key, kind);
    }

    [GeneratedRegex(@"\\[\\stnr]")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^\[device ", RegexOptions.Multiline)]
    private static partial Regex Device();

    [GeneratedRegex(@"^[ \t]*(?<key>\w+)[ \t]*=(?<value>.*)$", RegexOptions.Multiline)]
    private static partial Regex Setting();

    [GeneratedRegex("^(probe|analog)([1-9][0-9]{0,5})$")]
    private static partial Regex ProbeKey();
}
