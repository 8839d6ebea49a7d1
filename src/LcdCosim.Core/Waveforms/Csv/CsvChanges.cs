using LcdCosim.Kernel;

namespace LcdCosim.Waveforms.Csv;

/// <summary>Queues the changes of the channels that were asked for.</summary>
internal sealed class CsvChanges(CsvFile file, ChangeQueue queue)
    : CsvPass(file, file.Time, [.. queue.Channels.Select(channel => file.Layout.Columns[channel.Signal.Id])])
{
    private readonly bool[] analog = [.. queue.Channels.Select(channel => channel.Signal.Kind == SignalKind.Analog)];

    protected override void OnRow(Instant before, ReadOnlySpan<double> values)
    {
        for (var channel = 0; channel < values.Length; channel++)
        {
            if (double.IsNaN(values[channel]))
            {
                SetWithoutNumber(channel, CsvValue.LevelOf(values[channel]));
            }
            else if (analog[channel])
            {
                queue.SetVolts(before, Now, channel, values[channel]);
            }
            else
            {
                queue.Set(Now, channel, Logic.Of(values[channel] != 0));
            }
        }
    }

    private void SetWithoutNumber(int channel, Logic? level)
    {
        if (level is not { } recorded)
        {
            queue.SetGap(Now, channel);
        }
        else if (analog[channel])
        {
            queue.SetUnknown(Now, channel);
        }
        else
        {
            queue.Set(Now, channel, recorded);
        }
    }
}
