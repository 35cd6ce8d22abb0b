<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="VoxlumeSWCReader" label="Voxlume SWC Reader" class="vtkVoxlumeSWCReader">
      <Documentation short_help="Read an SWC tracing."
                     long_help="Read an SWC tracing.">
        Gives a polyline for each bone, with the arrays of a Curve Skeleton and the Type of each point.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" default_values="" animateable="0">
        <FileListDomain name="files"/>
        <Documentation>The file to read.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="swc SWC eswc" file_description="SWC tracings (Voxlume)"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
  <ProxyGroup name="writers">
    <WriterProxy name="VoxlumeSWCWriter" label="Voxlume SWC Writer" class="vtkVoxlumeSWCWriter" supports_parallel="1">
      <Documentation short_help="Write polylines as an SWC tracing."
                     long_help="Write polylines as an SWC tracing.">
        SWC holds only trees, so each cycle is cut, and a comment in the file says where.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <Documentation>Any polylines. Their Radius and Type arrays are written if present.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1" default_values="" panel_visibility="never">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <Hints>
        <WriterFactory extensions="swc" file_description="SWC tracings (Voxlume)"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
