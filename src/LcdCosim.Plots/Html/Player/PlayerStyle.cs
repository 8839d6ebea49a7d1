namespace LcdCosim.Plots.Html.Player;

internal static class PlayerStyle
{
    /// <summary>The marks lie over the slider's travel, which is shorter than its track by the width of its thumb.</summary>
    public const string Css = """
        .player img, .strip img { image-rendering: pixelated; }
        .player figure, .strip figure { margin: 0; }
        .player h3 { margin-top: .25rem; }
        .views { display: flex; flex-wrap: wrap; gap: .25rem 1.5rem; }
        .views > div { min-width: 0; }
        .views figcaption { width: 0; min-width: 100%; }
        .absent img, .absent pre { opacity: .2; }
        .early img { filter: contrast(0); }
        .early pre { visibility: hidden; }
        .driven:not(:has(img)) { width: 20rem; }
        .marks { position: relative; height: 1.1rem; margin: .75rem 8px 0; }
        .marks button { position: absolute; width: 14px; height: 100%; margin-left: -7px; padding: 0; border: 0; cursor: pointer;
          background: var(--tone); clip-path: polygon(0 0, 100% 0, 50% 100%); }
        .slider { display: block; width: 100%; margin: 0; accent-color: #0B63B0; }
        .controls { display: flex; flex-wrap: wrap; align-items: center; gap: .4rem 1.5rem; margin: .6rem 0 .3rem; }
        .controls button, .controls select { min-width: 2.2rem; padding: .15rem .5rem; font: inherit; }
        .controls .play { min-width: 4.5rem; }
        .clock { margin-left: auto; font-weight: 600; font-variant-numeric: tabular-nums; }
        .player p { font-size: .88rem; }
        kbd { padding: 0 .25rem; border: 1px solid var(--rule); border-radius: 3px; font: inherit; white-space: nowrap; }
        .titles { margin-top: .6rem; padding: 0 calc(.5rem + 4px); overflow: hidden; }
        .lines { position: relative; height: 15rem; margin: 0; padding: 0; overflow: auto; border: 1px solid var(--rule);
          list-style: none; font: .82rem/1.45 ui-monospace, Menlo, Consolas, monospace; }
        .lines:empty { display: none; }
        .lines li { padding: 0 .5rem; border-left: 3px solid transparent; white-space: pre; cursor: pointer; }
        .lines .fault { color: var(--tone); background: var(--wash); font-family: system-ui, sans-serif; white-space: normal; }
        .lines [aria-current] { border-left-color: #0B63B0; background: #DCEBFA; }
        .strip { display: flex; flex-wrap: wrap; gap: 1rem; }
        .strip figure { width: min(16rem, 100%); }
        .strip img { width: 100%; }
        .strip p { width: 100%; }
        @media screen {
          .player:not([hidden]) + .strip { display: none; }
        }
        @media print {
          .player { display: none; }
          .strip figure { width: calc((100% - 2rem) / 3 - 1px); }
          .strip img { max-height: none; }
        }
        """;
}
