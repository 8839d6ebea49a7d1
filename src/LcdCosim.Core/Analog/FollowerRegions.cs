using System.Runtime.CompilerServices;

namespace LcdCosim.Analog;

/// <summary>
/// Keeps each follower in the right linear region: at its target or at a limit, and sourcing or sinking.
/// </summary>
/// <remarks>
/// A panel's load changes sign on every line. To follow that exactly would take a linear system for every combination of the followers'
/// signs. But the sign decides only whether the current comes from the supply or goes to ground; the output is the same either way. So a
/// follower may stay on the wrong side as long as its supply would hardly move within a step. The charge that this leaves out is owed,
/// and is taken from the supply after the step. A follower on an ideal source never has to change sides.
/// </remarks>
internal sealed class FollowerRegions(Network network, Layout layout, SwitchState state)
{
    private const int BoundaryHalvings = 60;
    private const double ToleranceVolts = 1e-3;
    private const double HysteresisVolts = 1e-5;
    private const double RoundingVolts = 1e-11;

    // A whole step is allowed more error than its start. Otherwise a start could fit, and yet every step from it be refused.
    private const double NoticedVolts = 4 * RoundingVolts;

    // An ideal supply's voltage shows no error at all, but its current is reported too, so charge has a tolerance of its own.
    private const double ToleranceCoulombs = 1e-9;

    private readonly Amplifier[] followers = [.. network.Followers];
    private readonly double[] owedCoulombs = new double[network.Followers.Count];

    // The voltages at the last move, and room for a point between those and the present ones.
    private readonly double[] reached = new double[layout.Nodes];
    private readonly double[] between = new double[layout.Nodes];

    /// <summary>Whether every follower is in a region that will do for a step of this length from these voltages.</summary>
    public bool Fit(LinearSystem system, ReadOnlySpan<double> volts, double seconds)
    {
        var states = state.Followers;
        for (var index = 0; index < followers.Length; index++)
        {
            if (states[index].Aim != Aim.Nothing)
            {
                var reading = new Reading(followers[index], states[index], volts);
                var slack = layout.IsHeld(followers[index].Supply) ? HysteresisVolts : RoundingVolts;
                if (reading.Excess > slack || MustTurn(index, reading, system, seconds))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Moves each follower to the region that these voltages call for.</summary>
    public void MoveTo(LinearSystem system, ReadOnlySpan<double> volts, double seconds)
    {
        volts[..layout.Nodes].CopyTo(reached);
        for (var index = 0; index < followers.Length; index++)
        {
            ref var region = ref state.Followers[index];
            if (region.Aim == Aim.Nothing)
            {
                continue;
            }

            var reading = new Reading(followers[index], region, volts);
            if (reading.Excess > RoundingVolts)
            {
                region.Aim = reading.TrueAim;
            }

            // The direction of the current depends on the aim, so it is read again.
            if (MustTurn(index, new Reading(followers[index], region, volts), system, seconds))
            {
                region.Sinking = !region.Sinking;
            }
        }
    }

    /// <summary>
    /// Goes from the voltages of the last move towards these, as far as the first boundary between regions, and crosses it. This is
    /// Katzenelson's method; going all the way can circle for ever when a move makes a supply with no capacitor jump.
    /// </summary>
    public void MoveTowards(LinearSystem system, ReadOnlySpan<double> volts, double seconds)
    {
        var inside = 0.0;
        var outside = 1.0;
        for (var halving = 0; halving < BoundaryHalvings; halving++)
        {
            var middle = (inside + outside) / 2;
            if (Fit(system, Between(volts, middle), seconds))
            {
                inside = middle;
            }
            else
            {
                outside = middle;
            }
        }

        MoveTo(system, Between(volts, outside), seconds);
    }

    /// <summary>Judges a step by its ends and its mean, and gives a follower that left its region by enough to matter.</summary>
    public Amplifier? Review(
        LinearSystem system, ReadOnlySpan<double> start, ReadOnlySpan<double> end, ReadOnlySpan<double> voltSeconds, double seconds)
    {
        Amplifier? strayed = null;
        var states = state.Followers;
        for (var index = 0; index < followers.Length; index++)
        {
            var follower = followers[index];
            ref readonly var region = ref states[index];
            var total = new Reading(follower, region, voltSeconds);
            var enabled = region.Aim != Aim.Nothing;
            owedCoulombs[index] = enabled && total.Against > NoticedVolts * seconds ? total.Against / follower.Ohms : 0;
            if (enabled && Strays(index, new(follower, region, start), new(follower, region, end), total, system, seconds))
            {
                strayed = follower;
            }
        }

        return strayed;
    }

    /// <summary>Takes from each supply what its followers, being on the wrong side, left out of the step just reviewed.</summary>
    public void ChargeSupplies(LinearSystem system, Span<double> vector)
    {
        for (var index = 0; index < followers.Length; index++)
        {
            if (owedCoulombs[index] > 0)
            {
                system.Injections.AddColumn(followers[index].Supply.Index, -owedCoulombs[index], vector);
            }
        }
    }

    /// <summary>Whether a follower has to change between sourcing and sinking before a step of this length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MustTurn(int index, in Reading reading, LinearSystem system, double seconds)
    {
        var isOnWrongSide = reading.Against > RoundingVolts;
        if (!isOnWrongSide)
        {
            return false;
        }

        // Judged as for twice the step, so that a step that is allowed to start is seldom split.
        var length = 2 * seconds;
        var follower = followers[index];
        return !layout.IsHeld(follower.Supply) || Matters(reading.Against * length / follower.Ohms, index, system, length);
    }

    /// <summary>Whether a follower left its region by enough to matter, judging by a step's two ends and its integral.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Strays(int index, in Reading first, in Reading last, in Reading total, LinearSystem system, double seconds)
    {
        // If the current reversed within the step, its two directions cancel in the integral. The smaller end estimates how much.
        var ohms = followers[index].Ohms;
        var reversedVolts = first.Against * last.Against < 0 ? double.MinNative(Math.Abs(first.Against), Math.Abs(last.Against)) : 0;
        var cancelledCoulombs = reversedVolts > NoticedVolts ? reversedVolts * seconds / ohms : 0;

        // A wrong aim draws a wrong current, which a supply with no capacitor can turn into a far larger error.
        var gain = last.Excess > NoticedVolts && !state.Followers[index].Sinking ? system.Supplies[index].Ohms / ohms : 0;
        var hasWrongAim = last.Excess > ToleranceVolts || total.Excess * (1 + gain) > ToleranceVolts * seconds;
        return hasWrongAim
            || cancelledCoulombs > ToleranceCoulombs
            || Matters(double.MaxNative(owedCoulombs[index], cancelledCoulombs), index, system, seconds);
    }

    /// <summary>
    /// Whether a supply would notice that this charge was taken only after the step. Over a step longer than the time constant of the
    /// follower and the supply's capacitor, any charge matters: taken late, it would overshoot and start a sawtooth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matters(double coulombs, int index, LinearSystem system, double seconds)
    {
        var supply = system.Supplies[index];
        return coulombs * supply.VoltsPerAmpere(seconds) > ToleranceVolts * seconds
            || (coulombs > 0 && supply.VoltsPerCoulomb * seconds > followers[index].Ohms);
    }

    private double[] Between(ReadOnlySpan<double> volts, double fraction)
    {
        for (var node = 0; node < between.Length; node++)
        {
            between[node] = reached[node] + (fraction * (volts[node] - reached[node]));
        }

        return between;
    }

    /// <summary>What a follower sees in the nodes' voltages, or in their integrals.</summary>
    private readonly struct Reading
    {
        private readonly double target;
        private readonly double supply;
        private readonly double output;
        private readonly double aim;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reading(Amplifier follower, in FollowerState region, ReadOnlySpan<double> volts)
        {
            var input = volts[follower.Input.Index];
            target = input + (region.Mix * (volts[follower.OtherInput.Index] - input));
            supply = volts[follower.Supply.Index];
            output = volts[follower.Output.Index];
            aim = region.Aim switch
            {
                Aim.Target => target,
                Aim.Supply => supply,
                Aim.Output => output,
                _ => 0,
            };
            Against = (aim - output) * (region.Sinking ? 1 : -1);
        }

        /// <summary>The voltage across its resistance: positive while its current flows against the region's direction.</summary>
        public double Against { get; }

        /// <summary>How far the region's aim is from the true one.</summary>
        public double Excess => Math.Abs(double.MinNative(double.MaxNative(target, 0), Ceiling) - aim);

        public Aim TrueAim => supply switch
        {
            >= 0 when target < 0 => Aim.Ground,
            >= 0 when target > supply => Aim.Supply,
            >= 0 => Aim.Target,

            // With its supply below ground, it only keeps its output between the two.
            _ when output > 0 => Aim.Ground,
            _ when output < supply => Aim.Supply,
            _ => Aim.Output,
        };

        // Current flows only downhill, even from a supply that has been pulled below ground; otherwise a follower would create energy.
        private double Ceiling => double.MaxNative(supply, double.MinNative(output, 0));
    }
}
