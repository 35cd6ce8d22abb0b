<ServerManagerConfiguration>
  <ProxyGroup name="misc">
    <Proxy name="VoxlumeDocument" class="vtkVoxlumeDocument" processes="client">
      <Documentation>Checks, reads and writes transfer function documents on the client.</Documentation>
      <StringVectorProperty name="Text" command="SetText" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Read" command="Read" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Write" command="Write" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Presets" command="ServePresets" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Result" command="GetText" information_only="1" number_of_elements="1"/>
      <StringVectorProperty name="Error" command="GetError" information_only="1" number_of_elements="1"/>
    </Proxy>
    <Proxy name="VoxlumeOpener" class="vtkVoxlumeOpener" processes="client">
      <Documentation>Chooses and makes the reader for a file or a folder.</Documentation>
      <StringVectorProperty name="Series" command="SetSeries" number_of_elements="1" default_values=""/>
      <IntVectorProperty name="FillGaps" command="SetFillGaps" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="Spacing" command="SetSpacing" number_of_elements="3" default_values="0 0 0"/>
      <StringVectorProperty name="Inspect" command="Inspect" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Open" command="Open" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="SeriesNames" command="GetSeriesNames" information_only="1" si_class="vtkSIDataArrayProperty"/>
      <IntVectorProperty name="SourceId" command="GetSourceId" information_only="1" number_of_elements="1" default_values="0"/>
      <IntVectorProperty name="Port" command="GetPort" information_only="1" number_of_elements="1" default_values="0"/>
      <StringVectorProperty name="Error" command="GetError" information_only="1" number_of_elements="1"/>
    </Proxy>
    <Proxy name="VoxlumeFlight" class="vtkVoxlumeFlight" processes="client">
      <Documentation>Makes a camera track along a path.</Documentation>
      <IntVectorProperty name="Frames" command="SetFrames" number_of_elements="1" default_values="120"/>
      <DoubleVectorProperty name="ViewAngle" command="SetViewAngle" number_of_elements="1" default_values="80"/>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="1"/>
      <IntVectorProperty name="Plan" command="Plan" number_of_elements="3" default_values="none"/>
      <StringVectorProperty name="Error" command="GetError" information_only="1" number_of_elements="1"/>
    </Proxy>
    <Proxy name="VoxlumeDiagnosis" class="vtkVoxlumeDiagnosis" processes="client">
      <Documentation>Compares the two back ends on this machine's driver.</Documentation>
      <Property name="Run" command="Run"/>
      <StringVectorProperty name="Report" command="GetReport" information_only="1" number_of_elements="1"/>
    </Proxy>
    <Proxy name="VoxlumeQuestion" class="vtkVoxlumeQuestion" processes="dataserver">
      <Documentation>Asks a Voxlume display about its data: histograms, probes, suggestions and thumbnails.</Documentation>
      <ProxyProperty name="Display" command="SetDisplay" null_on_empty="1"/>
      <StringVectorProperty name="Question" command="Ask" number_of_elements="1" default_values=""/>
      <StringVectorProperty name="Answer" command="GetAnswer" information_only="1" number_of_elements="1"/>
    </Proxy>
  </ProxyGroup>
</ServerManagerConfiguration>
