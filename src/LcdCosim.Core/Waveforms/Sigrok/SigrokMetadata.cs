using System.Globalization;
using System.Text.RegularExpressions;
using LcdCosim.Input;

namespace LcdCosim.Waveforms.Sigrok;

/// <summary>A recorded channel, by its number in the session: logic channel N is bit N - 1 of a sample.</summary>
internal sealed record SigrokChannel(string Key, int Number, string Name, SignalKind Kind);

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
        var channels = settings.Select(setting => ChannelOf(setting.Key, setting.Value)).OfType<SigrokChannel>();
        Channels = [.. channels.OrderBy(channel => channel.Number)];
        if (Channels.Count is 0 or > ReadLimits.MaxChannels)
        {
            throw place.Error($"The session names {Channels.Count} channels, not from 1 to {ReadLimits.MaxChannels}.", SaveAgain);
        }

        if (Channels.Any(channel => channel.Kind == SignalKind.Logic))
        {
            UnitSize = ReadUnitSize(settings.GetValueOrDefault("unitsize"), place);
        }
    }

    public string LogicName { get; }

    /// <summary>The bytes of one logic sample, or 0 if there are no logic channels.</summary>
    public int UnitSize { get; }

    public SampleClock? Clock { get; }

    public IReadOnlyList<SigrokChannel> Channels { get; }

    /// <summary>GLib's key files double a backslash, and write blanks as \s, \t, \n and \r.</summary>
    private static string Unescaped(string value) => Escape().Replace(value, escape => escape.Value == @"\\" ? @"\" : " ");

    private static int ReadUnitSize(string? text, Place place)
    {
        const int MaxSize = ReadLimits.MaxChannels / 8;
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var size) || size is < 1 or > MaxSize)
        {
            throw place.Error($"The session's unitsize is missing, or not from 1 to {MaxSize}.", SaveAgain);
        }

        return size;
    }

    /// <summary>Null for a setting that names no channel.</summary>
    private static SigrokChannel? ChannelOf(string key, string name)
    {
        var match = ChannelKey().Match(key);
        if (!match.Success)
        {
            return null;
        }

        var kind = match.Groups[1].Value == "probe" ? SignalKind.Logic : SignalKind.Analog;
        var number = int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture);
        return new(key, number, name.Length > 0 ? name : key, kind);
    }

    [GeneratedRegex(@"\\[\\stnr]")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^\[device ", RegexOptions.Multiline)]
    private static partial Regex Device();

    [GeneratedRegex(@"^[ \t]*(?<key>\w+)[ \t]*=(?<value>.*)$", RegexOptions.Multiline)]
    private static partial Regex Setting();

    [GeneratedRegex("^(probe|analog)([1-9][0-9]{0,5})$")]
    private static partial Regex ChannelKey();
}
