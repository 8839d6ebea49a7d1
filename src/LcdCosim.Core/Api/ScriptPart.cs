using LcdCosim.Buses.Hosting;
using LcdCosim.Running;

namespace LcdCosim.Api;

/// <summary>A script as a stimulus: the run lasts at least until it returns.</summary>
internal sealed class ScriptPart(Rig rig, Func<Script, Task> script) : Coroutine(rig.Simulation, "the script"), IStimulus
{
    public bool IsDone => HasEnded;

    public double? Progress => null;

    protected override Task Begin() => script(new Script(rig, this));
}
