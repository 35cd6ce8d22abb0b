<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="VoxlumePhantom" label="Voxlume Phantom" class="vtkVoxlumePhantom">
      <Documentation short_help="Make a sample volume."
                     long_help="Make a sample volume with known materials and boundaries.">
        The tooth has four materials in its Density array: pulp 20, background 60, dentin 150 and
        enamel 240. Their boundaries form overlapping arches in the joint histogram of value and
        gradient magnitude (Kniss et al. 2002, figure 3). The vessel tree has 31 vessels of Density 200 in
        tissue of 40. The RGB kind has fibres, and an edge between colours of equal luminance. The
        multivariate kind has the Temperature, Humidity and Pressure of two air masses.
      </Documentation>
      <IntVectorProperty name="Kind" command="SetKind" number_of_elements="1" default_values="0">
        <EnumerationDomain name="enum">
          <Entry text="Tooth" value="0"/>
          <Entry text="Vessel Tree" value="1"/>
          <Entry text="RGB" value="2"/>
          <Entry text="Multivariate" value="3"/>
        </EnumerationDomain>
        <Documentation>Which volume to make.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="1" default_values="160">
        <IntRangeDomain name="range" min="8" max="1024"/>
        <Documentation>The number of points along each side, 8 to 1024. The spacing is 1.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Noise" command="SetNoise" number_of_elements="1" default_values="0.5">
        <DoubleRangeDomain name="range" min="0" max="20"/>
        <Documentation>The standard deviation of the added noise, in data units. It is the same in every run.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="filters">
    <SourceProxy name="BoundaryAttributes" label="Boundary Attributes" class="vtkVoxlumeBoundaryAttributes">
      <Documentation short_help="Compute the gradient magnitude and the second derivative along the gradient."
                     long_help="Add the two derivatives that tell material boundaries apart.">
        Adds GradientMagnitude (f') and SecondDerivative (f'', from the Hessian) as in Kniss et al.
        2002, equations 1 and 2, in world units. Differences are central inside, and one-sided at the
        border and beside NaN. The Voxlume representation derives both by itself and does not need
        this filter.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array to differentiate. One with several components counts as its magnitude.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="8"/>
        <Documentation>The standard deviation, in voxels, of a Gaussian applied first: 0 for none, at most 64.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="OutputGradient" command="SetOutputGradient" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Also add the Gradient vector, in world axes.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="FeatureMask" label="Feature Mask" class="vtkVoxlumeFeatureMask">
      <Documentation short_help="Turn a transfer function into a mask."
                     long_help="Add an array that is 1 where a transfer function's features show.">
        The mask is 1 in the voxels where any visible feature of the function has opacity, within
        its chosen connected parts, and 0 elsewhere. The editor's Make mask button fills in the
        function. Traversals, the focus and cuts play no part.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkImageData"/><DataType value="vtkRectilinearGrid"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>An image with point or cell data.</Documentation>
      </InputProperty>
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array that the function's axes measure, unless they name others.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Function" command="SetFunction" number_of_elements="1" default_values="">
        <Documentation>The text of a .voxlume.json file without layers. Empty gives the default function.</Documentation>
        <Hints><Widget type="multi_line"/></Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>As the display's Smoothing, in the data's unit of length.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="ResultName" label="Result Name" command="SetResultName" number_of_elements="1" default_values="Mask">
        <Documentation>The name of the new array.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="Voxlume"/>
        <RepresentationType view="RenderView" type="Voxlume" port="0"/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="JointHistogram" label="Joint Histogram" class="vtkVoxlumeJointHistogram">
      <Documentation short_help="Count pairs of values from two arrays."
                     long_help="Count pairs of values from two arrays into a 2D image.">
        The output has one point at the centre of each bin, in the arrays' own units, and its Counts
        array. Of a value and its gradient magnitude, materials show as spots along the bottom and
        boundaries as arches between them. Pairs outside the ranges or not finite are left out.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups"><Group name="sources"/><Group name="filters"/></ProxyGroupDomain>
        <DataTypeDomain name="input_type"><DataType value="vtkDataSet"/></DataTypeDomain>
        <InputArrayDomain name="input_array" attribute_type="any-except-field"/>
        <Documentation>Any data set with two point arrays or two cell arrays.</Documentation>
      </InputProperty>
      <StringVectorProperty name="XArray" label="X Array" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2" default_values="0">
        <ArrayListDomain name="array_list" attribute_type="Scalars" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array along the horizontal axis.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="YArray" label="Y Array" command="SetInputArrayToProcess" number_of_elements="5" element_types="0 0 0 0 2" default_values="1">
        <ArrayListDomain name="array_list" input_domain_name="input_array">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array along the vertical axis.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Bins" command="SetBins" number_of_elements="2" default_values="256 256">
        <Documentation>The number of bins along each axis, 1 to 4096.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="XRange" label="X Range" command="SetXRange" number_of_elements="2" default_values="0 0">
        <Documentation>The values that the horizontal axis spans. Equal ends take the array's finite range.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="YRange" label="Y Range" command="SetYRange" number_of_elements="2" default_values="0 0">
        <Documentation>The values that the vertical axis spans. Equal ends take the array's finite range.</Documentation>
      </DoubleVectorProperty>
      <Hints><ShowInMenu category="Voxlume"/></Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
