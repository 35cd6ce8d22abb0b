<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="StraightenedVolume" label="Straightened Volume" class="vtkVoxlumeStraightenedVolume">
      <Documentation short_help="Resample a volume along a path, so that the path is straight."
                     long_help="Resample a volume along a path, so that the path is straight.">
        The path becomes the z axis, and z is the distance along it. Each slice is a cross-section.
        The second output is the profile of the radius.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field" optional="1"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <InputProperty name="Path" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <Documentation>Polylines, such as the Path of a Skeleton Traversal. If they branch, the longest way from their start is taken.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="HalfWidth" label="Half Width" command="SetHalfWidth" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>How far the slices reach to each side, in world units. 0 takes three times the greatest radius.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Spacing" label="Spacing" command="SetSpacing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The size of the new voxels. 0 takes the input's finest spacing.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The sigma by which the path is smoothed, in multiples of its mean radius.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Angle" label="Angle" command="SetAngle" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="-180" max="180"/>
        <Documentation>Turns the up vector about the path, in degrees.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="LabelArrays" label="Label Arrays" command="AddLabelArray" clean_command="ClearLabelArrays" repeat_command="1" number_of_elements="0" number_of_elements_per_command="1">
        <ArrayListDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>Arrays whose values must not be mixed. Integers of 32 bits or more never are.</Documentation>
        <Hints><NoDefault/></Hints>
      </StringVectorProperty>
      <OutputPort name="Volume" index="0"/>
      <OutputPort name="Profile" index="1"/>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
        <View type="XYChartView" port="1"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="PathFrames" label="Path Frames" class="vtkVoxlumePathFrames">
      <Documentation short_help="Follow a path with a frame that never flips or spins."
                     long_help="Follow a path with a frame that never flips or spins.">
        One smooth polyline with evenly spaced points, which have a Distance, a Radius, a Tangent and
        an Up vector.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkPolyData"/><DataType value="vtkUnstructuredGrid"/></DataTypeDomain>
        <Documentation>Polylines, such as the Path of a Skeleton Traversal. If they branch, the longest way from their start is taken.</Documentation>
      </InputProperty>
      <DoubleVectorProperty name="Spacing" label="Spacing" command="SetSpacing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The distance between the points. 0 keeps the mean distance of the input.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Smoothing" label="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="1">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The sigma by which the path is smoothed, in multiples of its mean radius.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Angle" label="Angle" command="SetAngle" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="-180" max="180"/>
        <Documentation>Turns the up vector about the path, in degrees.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Cameras" command="GetCameras" information_only="1" si_class="vtkSIDataArrayProperty">
        <Documentation>The position, focal point and up vector of each key frame of a flight.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Error" command="GetError" information_only="1" number_of_elements="1">
        <Documentation>Why there is no route, or nothing.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Quiet" command="SetQuiet" number_of_elements="1" default_values="0" is_internal="1">
        <Documentation>Keep a failure in Error, and do not print it.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
