using LcdCosim.Kernel;
using LcdCosim.Timing;

namespace LcdCosim.Devices.Files;

/// <summary>Marks one end of a chip file's free rule.</summary>
internal sealed class FreeEdge(Pin pin, EdgeKind kind, Marker marker, (Pin Pin, Logic Level)[] conditions)
{
    private bool HasCome => kind switch
    {
        EdgeKind.Rise => pin.Rose,
        EdgeKind.Fall => pin.Fell,
        _ => pin.Moved,
    };

    public void Evaluate()
    {
        if (HasCome && Holds(orDid: true))
        {
            marker.Mark(pin.Edge);
        }
    }

    /// <summary>An interval counts only if its conditions hold throughout.</summary>
    public void ForgetIfLapsed()
    {
        if (!Holds(orDid: false))
        {
            marker.Forget();
        }
    }

    private bool Holds(bool orDid)
    {
        foreach (var (other, level) in conditions)
        {
            if (other.Value != level && !(orDid && other.Before == level))
            {
                return false;
            }
        }

        return true;
    }
}
