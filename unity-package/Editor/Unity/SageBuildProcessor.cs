using System.Collections.Generic;
using UnityEditor;
using UnityEditor.Build;
using UnityEditor.Build.Reporting;
using UnityEngine;

namespace SageUnity.Editor
{
    internal sealed class SageBuildProcessor : IPreprocessBuildWithReport, IPostprocessBuildWithReport
    {
        public int callbackOrder => 0;

        public void OnPreprocessBuild(BuildReport report)
        {
            if (report.summary.platform != BuildTarget.WebGL)
            {
                Debug.LogWarning("SAGE runs in WebGL builds and in Play mode. In this build its calls fail with PlatformNotSupported.");
                return;
            }

            try
            {
                WebGLBuild build = BuildOf(report);
                bool canCatch = PlayerSettings.WebGL.exceptionSupport != WebGLExceptionSupport.None;
                List<Finding> findings = build.Check(canCatch, name => Plugin(name) is PluginImporter plugin && plugin.GetCompatibleWithPlatform(BuildTarget.WebGL));
                findings.ForEach(SageEditor.Report);
                if (findings.Exists(finding => finding.Severity == Severity.Error))
                {
                    throw new BuildFailedException("SAGE stopped the build. See the errors above.");
                }

                Plugin(WebGLBuild.DevnetPlugin)?.SetIncludeInBuildDelegate(path => build.HoldsDevnet);
            }
            catch (System.Exception error) when (ProjectFiles.IsExpected(error))
            {
                // Unity logs any other exception and builds on.
                throw new BuildFailedException(ProjectFiles.Describe(error));
            }
        }

        public void OnPostprocessBuild(BuildReport report)
        {
            if (report.summary.platform == BuildTarget.WebGL)
            {
                SageEditor.Report(BuildOf(report).WriteBridge(SageEditor.FindBridgeFiles, report.summary.outputPath));
            }
        }

        private static WebGLBuild BuildOf(BuildReport report) => new WebGLBuild(SageEditor.ReadSettings(), (report.summary.options & BuildOptions.Development) != 0);

        private static PluginImporter Plugin(string name) => AssetImporter.GetAtPath(SageEditor.PackagePath + "/Plugins/WebGL/" + name) as PluginImporter;
    }
}
